/* Bounds on the sites that a free pair can reach, for thinning. Each is wrong with probability
 * under 1e-10 between one candidate event and the next. */
#ifndef FD_SIMULATE_CEILING_H
#define FD_SIMULATE_CEILING_H

#include "simulate/spring.h"

typedef struct {
    int sites;
    double horizon; /* how long it holds, from any start and for any mean up to these: */
    double highest_start, highest_mean;
    double lowest_start; /* under this it still holds, but a tighter one is worth finding */
} fd_ceiling;

/* `other_rate` is that of the other candidates. Beside it, some looseness costs nothing. */
fd_ceiling fd_ceiling_at(const fd_model *model, const fd_spring *spring, double overlap,
                         double other_rate);

static inline bool fd_ceiling_serves(const fd_ceiling *ceiling, double start)
{
    return start <= ceiling->highest_start && start >= ceiling->lowest_start;
}

#endif
