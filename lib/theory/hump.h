/* The weights of a lock of slip bonds (model/lock_weights.h) in closed form. With them, a row of
 * fd-fpt costs no more for a million sites than for a thousand. */
#ifndef FD_THEORY_HUMP_H
#define FD_THEORY_HUMP_H

#include "model/lock_weights.h"

/* A share of exp(-FD_NEGLIGIBLE) is lost in rounding, even if a million of them add up. */
enum { FD_NEGLIGIBLE = 50 };

/* ln w(n), at a cost that does not grow with n. */
double fd_log_weight(const fd_fixed_lock *lock, int n);

/* The last n at which the weights rise, or 0 if they never do. */
int fd_weight_peak(const fd_fixed_lock *lock);

/* The logarithm of the sum of the weights in the hump around that peak. The hump must have fallen
 * to a negligible height on its lower side. */
double fd_log_hump_weight(const fd_fixed_lock *lock, int peak);

#endif
