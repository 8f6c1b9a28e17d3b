/* The process itself, from one event to the next: free spells and locks in turn. Where it is paused
 * and looked at changes nothing that happens next. */
#ifndef FD_SIMULATE_STEPPER_H
#define FD_SIMULATE_STEPPER_H

#include "simulate/free/free_samples.h"
#include "simulate/locked/lock.h"
#include "simulate/state/event_budget.h"
#include "simulate/state/snapshot.h"

typedef struct {
    fd_state state;
    fd_spell spell;
    double end;  /* of the run */
    double stop; /* the last time that will be looked at: the end, unless it was resumed */
    fd_event_budget budget;
    fd_free_samples samples;
    fd_lock lock;
} fd_stepper;

/* Once, and before each run. */
void fd_stepper_init(fd_stepper *stepper);
void fd_stepper_start(fd_stepper *stepper, const fd_model *model, uint64_t run, double end,
                      uint64_t max_events);

/* As their namesakes in trajectory.h. */
fd_event fd_stepper_next(fd_stepper *stepper);
fd_snapshot fd_stepper_now(const fd_stepper *stepper);
fd_status fd_stepper_sample(fd_stepper *stepper, double t, fd_snapshot *snapshot);

/* The events that the run has taken so far. */
static inline double fd_stepper_events(const fd_stepper *stepper)
{
    return (double)stepper->budget.granted - (double)stepper->state.events_left;
}

/* The rest is for method=leap. The process is Markov, so what has been drawn of its future may be
 * dropped. A stepper that is halted holds nothing but its state, which others may then move on. */

/* Draws the future of a halted stepper afresh, for samples up to `stop`. */
void fd_stepper_resume(fd_stepper *stepper, double stop);

/* Goes on to that time, and halts. */
fd_status fd_stepper_halt(fd_stepper *stepper);

/* The same for a locked pair, but it halts at the release if that comes first. */
fd_status fd_stepper_halt_at_release(fd_stepper *stepper);

/* Sets the clock of a halted stepper back to 0. Its end moves with it. */
void fd_stepper_reset_clock(fd_stepper *stepper);

/* Counts work that was done for a halted stepper as so many events. */
fd_status fd_stepper_charge(fd_stepper *stepper, int64_t events);

#endif
