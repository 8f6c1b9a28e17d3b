/* The state of a run, which the lock and the free spell hand to each other. */
#ifndef FD_SIMULATE_STATE_STATE_H
#define FD_SIMULATE_STATE_STATE_H

#include "simulate/locked/birth_death.h"
#include "simulate/state/motor.h"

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
    uint64_t steps, locks; /* since the start, like the next two */
    double work, wasted; /* put into the motor's spring by steps, and lost with it at detachments */
    bool watched;        /* whether all events are returned, or may only happen */
    fd_stream stream;
} fd_state;

/* The clocks of a passive dipole's motor never show. */
static inline bool fd_state_shows_motor(const fd_state *state)
{
    return state->watched && state->model->motor != 0;
}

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

/* Keeps a candidate of the motor with the probability true rate / bound. `pick` is uniform up to
 * the sum of the two bounds, and a step is under its own. */
static FD_INLINE fd_event fd_state_thin_motor(fd_state *state, double step_bound, double pick)
{
    const bool steps = pick < step_bound;
    if (state->motor.attached) {
        const double pull = fd_motor_pull(&state->motor, state->overlap);
        if (steps ? pick >= fd_step_rate(state->model, pull)
                  : pick - step_bound >= fd_detach_rate(state->model, pull))
            return FD_EVENT_NONE;
    }
    return fd_state_move_motor(state, steps);
}

#endif
