/* The state of a run, which every algorithm shares. */
#ifndef FD_SIMULATE_STATE_STATE_H
#define FD_SIMULATE_STATE_STATE_H

#include "simulate/state/bridge.h"
#include "simulate/state/event_budget.h"

typedef enum {
    FD_EVENT_LOCK,
    FD_EVENT_RELEASE,
    FD_EVENT_ATTACH,
    FD_EVENT_DETACH,
    FD_EVENT_STEP,
    FD_EVENT_CHANGE,
    FD_EVENT_NONE,     /* nothing more happens up to the time asked for */
    FD_EVENT_EXHAUSTED /* the run has used up its events */
} fd_event;

typedef struct {
    int bound;
    double due; /* for the stepper: the time of the next jump, or of the release if none is bound */
} fd_linkers;

/* The filaments at one time. */
typedef struct {
    double overlap;
    int linkers;
} fd_pair;

typedef struct {
    const fd_model *model;
    int64_t events_left; /* of those that the budget has granted */
    double t, overlap;   /* at the last event, or the last candidate for one */
    fd_linkers linkers;
    fd_motor motor;
    uint64_t steps, locks; /* since the start, like the next two */
    double work, wasted; /* put into the motor's spring by steps, and lost with it at detachments */
    bool has_stepped_to_end; /* of the filaments, at any time */
    bool watched;            /* whether all events are returned, or may only happen */
    double end;              /* of the phase, on the same clock as t */
    double frozen_overlap;   /* where the move began that is under way at the start of the phase */
    fd_event_budget budget;
    fd_stream stream;
    fd_bridge bridge;
} fd_state;

static inline void fd_state_put(fd_state *state, double t, fd_pair pair)
{
    state->t = t;
    state->overlap = pair.overlap;
    state->linkers.bound = pair.linkers;
}

/* The overlap whose rates a free pair has under method=frozen. A change does not thaw them. */
static inline double fd_state_frozen_overlap(const fd_state *state)
{
    return state->t > 0 ? state->overlap : state->frozen_overlap;
}

/* Asks the budget for more events, at the time t. False if the run must give up. */
static inline bool fd_state_grant_events(fd_state *state, double t, double speedup)
{
    state->events_left += fd_event_budget_grant(&state->budget, t, state->end, speedup);
    return state->events_left >= 0;
}

/* The events that the run has taken so far. */
static inline double fd_state_events(const fd_state *state)
{
    return (double)state->budget.granted - (double)state->events_left;
}

/* The clocks of a passive dipole's motor never show. */
static inline bool fd_state_shows_motor(const fd_state *state)
{
    return state->watched && state->model->motor != 0;
}

static inline fd_event fd_state_attach_motor(fd_state *state)
{
    fd_motor_attach(&state->motor, state->model, state->overlap);
    return FD_EVENT_ATTACH;
}

static inline fd_event fd_state_detach_motor(fd_state *state)
{
    state->wasted += fd_motor_energy(&state->motor, state->overlap);
    fd_motor_detach(&state->motor);
    return FD_EVENT_DETACH;
}

static inline fd_event fd_state_step_motor(fd_state *state)
{
    const double held = fd_motor_energy(&state->motor, state->overlap);
    fd_motor_step(&state->motor, state->model, state->overlap);
    state->steps++;
    state->has_stepped_to_end |= state->motor.rest == state->model->length;
    state->work += fd_motor_energy(&state->motor, state->overlap) - held;
    return FD_EVENT_STEP;
}

/* Makes the motor step if `steps`, and else attach or detach. */
static inline fd_event fd_state_move_motor(fd_state *state, bool steps)
{
    if (steps)
        return fd_state_step_motor(state);
    return state->motor.attached ? fd_state_detach_motor(state) : fd_state_attach_motor(state);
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
