/* The steady law of the cross-linkers at fixed sites and load. The weight w(n) is the chance that n
 * are bound, relative to that of none. By detailed balance,
 *
 *     w(n) / w(n - 1) = bind(n - 1) / unbind(n).
 *
 * The weights span hundreds of powers of ten, so they are kept as logarithms. */
#ifndef FD_MODEL_LOCK_WEIGHTS_H
#define FD_MODEL_LOCK_WEIGHTS_H

#include "model/model.h"

typedef struct {
    const fd_model *model;
    int sites;
    double load;
} fd_fixed_lock;

/* w(n) / w(n - 1), for callers whose loads and sites keep it within a double. */
double fd_weight_ratio(const fd_fixed_lock *lock, int n);

/* Its logarithm, for any load. */
double fd_log_weight_ratio(const fd_fixed_lock *lock, int n);

typedef struct {
    double log_weight; /* of all n together, 0 included */
    double locked;     /* the chance that any is bound */
    double linkers;    /* the mean number that are bound */
} fd_steady_lock;

fd_steady_lock fd_steady_lock_of(const fd_fixed_lock *lock);

#endif
