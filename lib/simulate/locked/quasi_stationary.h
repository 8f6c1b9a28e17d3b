/* What a deep lock at constant load settles to while it lasts. */
#ifndef FD_SIMULATE_LOCKED_QUASI_STATIONARY_H
#define FD_SIMULATE_LOCKED_QUASI_STATIONARY_H

#include "model/model.h"

enum { FD_MOST_DEEP_SITES = 2048 };

/* The arrays go by the number of cross-linkers. */
typedef struct {
    int sites;
    double release_rate;    /* lambda */
    double forgetting_time; /* after which it has settled, but for a probability of 4e-11 */
    double weight[FD_MOST_DEEP_SITES + 1];   /* pi */
    double survival[FD_MOST_DEEP_SITES + 2]; /* phi; 0 for none bound, and 1 for all */
} fd_quasi_stationary;

/* False if the lock is too shallow to settle. */
bool fd_quasi_stationary_solve(fd_quasi_stationary *settled, const fd_model *model, int sites,
                               double load);

/* Whether the forgetting time holds for a lock that starts with this many cross-linkers. */
static inline bool fd_quasi_stationary_forgets(const fd_quasi_stationary *settled, int bound)
{
    return settled->weight[bound] >= settled->weight[1] ||
           settled->weight[bound] * settled->sites >= 1;
}

/* The cross-linkers of a lock that has lasted until now, or that is known to last long after. */
typedef enum { FD_HAS_LASTED, FD_WILL_LAST } fd_lasting;

int fd_quasi_stationary_draw(const fd_quasi_stationary *settled, fd_lasting lasting,
                             double uniform);

#endif
