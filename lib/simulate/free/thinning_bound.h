/* A bound on the sites that a free pair can reach, and so on its bind rate, for thinning. It fails
 * with probability under 1e-10 in one move, from one candidate event to the next. */
#ifndef FD_SIMULATE_FREE_THINNING_BOUND_H
#define FD_SIMULATE_FREE_THINNING_BOUND_H

#include "simulate/state/ornstein_uhlenbeck.h"

typedef struct {
    int sites;
    double horizon;                     /* the longest move that it covers */
    double highest_start, highest_mean; /* of the moves that it covers */
    double lowest_start; /* under this it still holds, but a tighter one is worth finding */
} fd_thinning_bound;

/* `other_rate` is that of the other candidates. Beside it, some looseness costs nothing. */
fd_thinning_bound fd_thinning_bound_at(const fd_model *model, const fd_ou *ou, double overlap,
                                       double other_rate);

static inline bool fd_thinning_bound_serves(const fd_thinning_bound *bound, double start)
{
    return start <= bound->highest_start && start >= bound->lowest_start;
}

#endif
