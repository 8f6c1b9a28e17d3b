/* A lock: the overlap stands still while the motor and the cross-linkers go on. Between two events
 * of the motor the load is constant, and the cross-linkers are a birth-death chain. */
#ifndef FD_SIMULATE_LOCKED_LOCK_H
#define FD_SIMULATE_LOCKED_LOCK_H

#include "simulate/locked/deep_lock.h"
#include "simulate/locked/first_event.h"

/* Each time the motor attaches in a lock, its steps give the same series of pulls. So the rates are
 * cached for each number of steps, which is a rung of that ladder. Rung 0 is the detached motor. */
typedef struct {
    uint64_t lock; /* with `pull`, says whether the rest is up to date */
    double pull;
    double mean_wait;   /* for the motor's next event */
    double step_chance; /* that this is a step */
    double skip_beyond; /* a skip is worth trying if the motor waits longer than this */
    bool solved;        /* for its quasi-stationary distribution */
    fd_birth_death chain;
} fd_rung;

enum { FD_RUNGS = 32 };

typedef struct {
    fd_deep_lock deep;
    bool skipping;     /* up to the time that is due for the cross-linkers */
    double deep_sites; /* a lock on fewer is over too soon for a skip */

    uint64_t number;
    fd_first_event first;
    fd_rung *rung; /* NULL until the first event */
    double motor_due, motor_coin;
    fd_rung ladder[1 + FD_RUNGS];
    fd_quasi_stationary settled[1 + FD_RUNGS];
} fd_lock;

/* Once, before each run, and at each bind of a free pair. */
void fd_lock_init(fd_lock *lock);
void fd_lock_prepare(fd_lock *lock, const fd_model *model);
void fd_lock_begin(fd_lock *lock, fd_state *state);

/* Draws the future afresh, for a pair that is already locked at the state's time. */
void fd_lock_resume(fd_lock *lock, fd_state *state);

fd_event fd_lock_advance(fd_lock *lock, fd_state *state, double until);

/* The cross-linkers at the time that the lock has been advanced to. */
static inline int fd_lock_linkers(fd_lock *lock, const fd_state *state, double t)
{
    return lock->skipping ? fd_deep_lock_linkers(&lock->deep, t) : state->linkers.bound;
}

#endif
