/* The equilibrium weights of a lock at fixed sites and load: w(n) is the chance of n cross-linkers
 * relative to that of none. By detailed balance, w(n) / w(n-1) = on(n-1) / off(n). */
#ifndef FD_THEORY_LOCK_WEIGHTS_H
#define FD_THEORY_LOCK_WEIGHTS_H

#include "model/model.h"

typedef struct {
    const fd_model *model;
    int sites;
    double load;
} fd_fixed_lock;

/* A share of exp(-FD_NEGLIGIBLE) is lost in rounding, even if a million of them add up. */
enum { FD_NEGLIGIBLE = 50 };

/* ln(w(n) / w(n-1)) */
double fd_log_weight_ratio(const fd_fixed_lock *lock, int n);

/* ln w(n), at a cost that does not grow with n. */
double fd_log_weight(const fd_fixed_lock *lock, int n);

/* The last n at which the weights rise, or 0 if they never do. */
int fd_weight_peak(const fd_fixed_lock *lock);

/* The logarithm of the sum of the weights in the hump around that peak. The hump must have fallen
 * to a negligible height on its lower side. */
double fd_log_hump_weight(const fd_fixed_lock *lock, int peak);

#endif
