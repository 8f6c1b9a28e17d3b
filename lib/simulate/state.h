/* The state of a run, which the lock and the free spell hand to each other. */
#ifndef FD_SIMULATE_STATE_H
#define FD_SIMULATE_STATE_H

#include "simulate/birth_death.h"
#include "simulate/motor.h"

typedef enum {
    FD_EVENT_LOCK,
    FD_EVENT_RELEASE,
    FD_EVENT_ATTACH,
    FD_EVENT_DETACH,
    FD_EVENT_STEP,
    FD_EVENT_NONE,     /* nothing more happens up to the time asked for */
    FD_EVENT_EXHAUSTED /* the run has used up its events */
} fd_event;

typedef struct {
    const fd_model *model;
    int64_t events_left;
    double t, overlap; /* at the last event, or the last candidate for one */
    fd_linkers linkers;
    fd_motor motor;
    uint64_t steps;      /* since the start, like the next two */
    double work, wasted; /* put into the motor's spring by steps, and lost with it at detachments */
    bool motor_watched;  /* whether its events are returned, or only happen */
    fd_stream stream;
} fd_state;

/* Makes the motor step if `steps`, and else attach or detach. */
static inline fd_event fd_state_move_motor(fd_state *state, bool steps)
{
    const double held = fd_motor_energy(&state->motor, state->overlap);
    if (steps) {
        fd_motor_step(&state->motor, state->model, state->overlap);
        state->steps++;
        state->work += fd_motor_energy(&state->motor, state->overlap) - held;
        return FD_EVENT_STEP;
    }
    if (state->motor.attached) {
        fd_motor_detach(&state->motor);
        state->wasted += held;
        return FD_EVENT_DETACH;
    }
    fd_motor_attach(&state->motor, state->model, state->overlap);
    return FD_EVENT_ATTACH;
}

#endif
