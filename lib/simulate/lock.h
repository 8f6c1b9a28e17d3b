/* A lock: the overlap stands still while the motor and the cross-linkers go on. Between two events
 * of the motor the load is constant, and the cross-linkers are a birth-death chain. */
#ifndef FD_SIMULATE_LOCK_H
#define FD_SIMULATE_LOCK_H

#include "simulate/deep_lock.h"

/* Each time the motor attaches in a lock it climbs the same ladder of pulls, so the rates are kept
 * for each rung. Rung 0 is the detached motor. */
typedef struct {
    uint64_t lock; /* with `pull`, says whether the rest is up to date */
    double pull;
    double mean_wait;    /* for the motor's next event */
    uint64_t step_below; /* a coin under this makes that a step */
    bool deep;           /* whether a leap is worth trying */
    fd_birth_death chain;
} fd_rung;

enum { FD_RUNGS = 32 };

/* A new one must be zeroed. */
typedef struct {
    uint64_t number;
    double motor_due;
    uint64_t motor_coin;
    fd_rung *rung;
    fd_rung ladder[1 + FD_RUNGS];

    double deep_sites; /* a lock on fewer is over too soon for a leap */
    bool leaping;      /* up to the time that is due for the cross-linkers */
    fd_deep_lock leap;
} fd_lock;

/* Before each run, and at each bind of a free pair. */
void fd_lock_prepare(fd_lock *lock, const fd_model *model);
void fd_lock_begin(fd_lock *lock, fd_state *state);

fd_event fd_lock_advance(fd_lock *lock, fd_state *state, double until);

/* The cross-linkers at the time that the lock has been advanced to. */
static inline int fd_lock_linkers(fd_lock *lock, const fd_state *state, double t)
{
    return lock->leaping ? fd_deep_lock_linkers(&lock->leap, t) : state->linkers.bound;
}

#endif
