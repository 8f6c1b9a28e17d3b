/* A deep lock is one with so many cross-linkers that it forgets its start long before it releases.
 * Its binds and unbinds are skipped, up to the release or the motor's next event. */
#ifndef FD_SIMULATE_LOCKED_DEEP_LOCK_H
#define FD_SIMULATE_LOCKED_DEEP_LOCK_H

#include "simulate/locked/birth_death.h"
#include "simulate/locked/quasi_stationary.h"

typedef struct {
    /* The path of the cross-linkers, which is drawn only where it is sampled. */
    fd_stream stream;
    uint64_t key;
    double block; /* that the path is in, or nan */
    fd_birth_death lasting;
    fd_linkers body;
    fd_bookmark tail; /* where its draws start */
    int tail_end;     /* 0 until the tail is found */

    int first, last; /* cross-linkers at the start and the end; 0 is the release */
    double start, end;
    const fd_birth_death *chain;
    const fd_quasi_stationary *settled;
} fd_deep_lock;

/* Binds and unbinds a second, on average at zero load. */
static inline double fd_lock_jump_rate(const fd_model *model, int sites)
{
    return 2 * sites * model->k_on / (1 + model->odds);
}

/* Tries to skip, to `motor_due` at the latest, and makes the end due for the cross-linkers. If it
 * does not skip, the run goes on as if it had never tried. `chain` and `settled` must outlast the
 * skip. */
bool fd_deep_lock_skip(fd_deep_lock *deep, fd_state *state, fd_birth_death *chain,
                       const fd_quasi_stationary *settled, double motor_due);

/* The cross-linkers at a time in the skip, no earlier than the last one asked for. They do not
 * depend on which other times are asked for. */
int fd_deep_lock_linkers(fd_deep_lock *deep, double t);

#endif
