/* The fast simulator, for method=exact and method=frozen: free spells and locks in turn. Where it
 * is paused and looked at changes nothing that happens next. */
#ifndef FD_SIMULATE_STEPPER_H
#define FD_SIMULATE_STEPPER_H

#include "simulate/free/spell.h"
#include "simulate/locked/lock.h"
#include "simulate/state/algorithm.h"

typedef struct {
    fd_algorithm algorithm;
    double stop; /* the last time that will be looked at: the end, unless it was resumed */
    fd_spell spell;
    fd_lock lock;
} fd_stepper;

void fd_stepper_init(fd_stepper *stepper);

/* The rest is for method=leap. The process is Markov, so what has been drawn of its future may be
 * dropped. The stepper is then halted: the state is all there is, and others may move it on. */

/* Draws the future of a halted stepper afresh, for samples up to `stop`. */
void fd_stepper_resume(fd_stepper *stepper, fd_state *state, double stop);

/* Goes on to that time, and halts. */
fd_status fd_stepper_halt(fd_stepper *stepper, fd_state *state);

/* The same for a locked pair, but it halts at the release if that comes first. */
fd_status fd_stepper_halt_at_release(fd_stepper *stepper, fd_state *state);

#endif
