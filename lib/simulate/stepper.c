#include "simulate/stepper.h"

void fd_stepper_init(fd_stepper *stepper)
{
    fd_sink_cache_init(&stepper->spell.sinks);
    fd_lock_init(&stepper->lock);
}

void fd_stepper_start(fd_stepper *stepper, const fd_model *model, uint64_t run, double end,
                      uint64_t max_events)
{
    const uint64_t key = fd_key_add(fd_model_key(model), run);
    fd_state *state = &stepper->state;
    state->model = model;
    state->t = 0;
    state->overlap = model->overlap0;
    state->linkers.bound = 0;
    fd_motor_detach(&state->motor);
    state->watched = false;
    state->steps = state->locks = 0;
    state->work = state->wasted = 0;
    fd_stream_open(&state->stream, fd_key_add(key, 0));

    stepper->end = stepper->stop = end;
    stepper->budget = fd_event_budget_of(max_events);
    state->events_left = fd_event_budget_grant(&stepper->budget, 0, end);
    fd_free_samples_start(&stepper->samples, fd_key_add(key, 1), end);
    fd_lock_prepare(&stepper->lock, model);
    fd_spell_reset(&stepper->spell);
    fd_spell_begin(&stepper->spell, state, -INFINITY);
}

/* In a lock `state->t` lags behind the cross-linkers, so the time is told by what is due. */
static double time_reached(const fd_stepper *stepper)
{
    const fd_state *state = &stepper->state;
    const double t =
        state->linkers.bound > 0 ? fd_min(state->linkers.due, stepper->lock.motor_due) : state->t;
    return fd_min(t, stepper->stop);
}

static bool grant_events(fd_stepper *stepper, double t)
{
    stepper->state.events_left += fd_event_budget_grant(&stepper->budget, t, stepper->end);
    return stepper->state.events_left >= 0;
}

static inline fd_event advance(fd_stepper *stepper, double until)
{
    fd_state *state = &stepper->state;
    fd_event event;
    do
        event = state->linkers.bound > 0 ? fd_lock_advance(&stepper->lock, state, until)
                                         : fd_spell_advance(&stepper->spell, state, until);
    while (event == FD_EVENT_EXHAUSTED && grant_events(stepper, time_reached(stepper)));
    if (event == FD_EVENT_LOCK)
        fd_lock_begin(&stepper->lock, state);
    else if (event == FD_EVENT_RELEASE)
        fd_spell_begin(&stepper->spell, state, state->watched ? -INFINITY : until);
    return event;
}

fd_event fd_stepper_next(fd_stepper *stepper)
{
    stepper->state.watched = true;
    return advance(stepper, stepper->end);
}

static fd_snapshot snapshot_at(const fd_state *state, double t, double overlap)
{
    const fd_model *model = state->model;
    return (fd_snapshot){.t = t,
                         .overlap = overlap,
                         .force = fd_force(model, overlap),
                         .motor_pull = fd_motor_pull(&state->motor, overlap),
                         .linkers = state->linkers.bound,
                         .sites = fd_sites(model, overlap),
                         .motor_bound = state->motor.attached && model->motor != 0,
                         .steps = state->steps,
                         .work = state->work,
                         .stored = fd_stored_energy(model, overlap),
                         .wasted = state->wasted};
}

fd_snapshot fd_stepper_now(const fd_stepper *stepper)
{
    const fd_state *state = &stepper->state;
    return snapshot_at(state, state->t, state->overlap);
}

fd_status fd_stepper_sample(fd_stepper *stepper, double t, fd_snapshot *snapshot)
{
    fd_event event;
    stepper->state.watched = false;
    while ((event = advance(stepper, t)) != FD_EVENT_NONE)
        if (event == FD_EVENT_EXHAUSTED)
            return FD_EEVENTS;

    const fd_state *state = &stepper->state;
    if (state->linkers.bound > 0) {
        const int linkers = fd_lock_linkers(&stepper->lock, state, t);
        *snapshot = snapshot_at(state, t, state->overlap);
        snapshot->linkers = linkers;
    } else {
        const double overlap = fd_free_samples_at(&stepper->samples, &stepper->spell, state, t);
        *snapshot = snapshot_at(state, t, overlap);
    }
    return FD_OK;
}

void fd_stepper_resume(fd_stepper *stepper, double stop)
{
    fd_state *state = &stepper->state;
    stepper->stop = stop;
    fd_free_samples_resume(&stepper->samples, stop);
    fd_spell_reset(&stepper->spell);
    if (state->linkers.bound > 0)
        fd_lock_resume(&stepper->lock, state);
    else
        fd_spell_begin(&stepper->spell, state, -INFINITY);
}

fd_status fd_stepper_halt(fd_stepper *stepper)
{
    fd_snapshot at;
    const fd_status status = fd_stepper_sample(stepper, stepper->stop, &at);
    if (status == FD_OK) {
        stepper->state.t = at.t;
        stepper->state.overlap = at.overlap;
        stepper->state.linkers.bound = at.linkers;
    }
    return status;
}

fd_status fd_stepper_halt_at_release(fd_stepper *stepper)
{
    fd_event event;
    do
        event = fd_lock_advance(&stepper->lock, &stepper->state, stepper->stop);
    while (event == FD_EVENT_EXHAUSTED && grant_events(stepper, time_reached(stepper)));
    if (event == FD_EVENT_EXHAUSTED)
        return FD_EEVENTS;
    return event == FD_EVENT_RELEASE ? FD_OK : fd_stepper_halt(stepper);
}

void fd_stepper_reset_clock(fd_stepper *stepper)
{
    stepper->end -= stepper->state.t;
    stepper->budget.granted_at -= stepper->state.t;
    stepper->state.t = 0;
}

fd_status fd_stepper_charge(fd_stepper *stepper, int64_t events)
{
    stepper->state.events_left -= events;
    const bool affordable =
        stepper->state.events_left >= 0 || grant_events(stepper, stepper->state.t);
    return affordable ? FD_OK : FD_EEVENTS;
}
