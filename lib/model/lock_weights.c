#include "model/lock_weights.h"

#include "base/logarithms.h"
#include "model/rates.h"

double fd_weight_ratio(const fd_fixed_lock *lock, int n)
{
    return fd_bind_rate(lock->model, n - 1, lock->sites) /
           fd_unbind_rate(lock->model, n, lock->sites, lock->load);
}

double fd_log_weight_ratio(const fd_fixed_lock *lock, int n)
{
    return log(fd_bind_rate(lock->model, n - 1, lock->sites)) -
           fd_log_unbind_rate(lock->model, n, lock->sites, lock->load);
}

fd_steady_lock fd_steady_lock_of(const fd_fixed_lock *lock)
{
    double log_weight = 0, log_locked = -INFINITY, linkers_if_locked = 0;
    for (int n = 1; n <= lock->sites; n++) {
        log_weight += fd_log_weight_ratio(lock, n);
        log_locked = fd_log_add(log_locked, log_weight);
        if (isfinite(log_locked))
            linkers_if_locked += (n - linkers_if_locked) * exp(log_weight - log_locked);
    }
    const double log_all = fd_log_add(0, log_locked), locked = exp(log_locked - log_all);
    return (fd_steady_lock){log_all, locked, locked * linkers_if_locked};
}
