#include "simulate/trajectory.h"

#include <stdlib.h>

#include "base/array.h"
#include "simulate/event_budget.h"
#include "simulate/free_samples.h"
#include "simulate/lock.h"

struct fd_trajectory {
    fd_state state;
    fd_spell spell;
    double end;
    fd_event_budget budget;
    fd_free_samples samples;
    fd_lock lock;
};

/* Inside these bounds no product of three scales leaves the range of a double. */
static bool moderate(double scale)
{
    return scale > 1e-100 && scale < 1e100;
}

fd_status fd_trajectory_check(const fd_model *model)
{
    const double stiffest = model->k_tether + model->k_head * model->heads;
    const double scales[] = {
        model->k_on,           model->k_off,   model->attach,
        model->length,         model->spacing, model->kT,
        model->k_tether,       stiffest,       model->k_tether / model->eta,
        stiffest / model->eta, model->duty,    1 + model->detach0 + fd_unloaded_step_rate(model)};
    for (size_t i = 0; i < FD_COUNT(scales); i++)
        if (!moderate(scales[i]))
            return FD_ERANGE;
    return fd_model_check_sites(model);
}

/* The tables for leaps are large, and most runs never touch them. So nothing is zeroed whole. */
fd_trajectory *fd_trajectory_alloc(void)
{
    fd_trajectory *trajectory = aligned_alloc(_Alignof(fd_trajectory), sizeof *trajectory);
    if (trajectory) {
        fd_sink_cache_init(&trajectory->spell.sinks);
        fd_lock_init(&trajectory->lock);
    }
    return trajectory;
}

void fd_trajectory_free(fd_trajectory *trajectory)
{
    free(trajectory);
}

void fd_trajectory_start(fd_trajectory *trajectory, const fd_model *model, uint64_t run, double end,
                         uint64_t max_events)
{
    const uint64_t key = fd_key_add(fd_model_key(model), run);
    fd_state *state = &trajectory->state;
    state->model = model;
    state->t = 0;
    state->overlap = model->overlap0;
    state->linkers.bound = 0;
    fd_motor_detach(&state->motor);
    state->watched = false;
    state->steps = 0;
    state->work = state->wasted = 0;
    fd_stream_open(&state->stream, fd_key_add(key, 0));

    trajectory->end = end;
    trajectory->budget = fd_event_budget_of(max_events);
    state->events_left = fd_event_budget_grant(&trajectory->budget, 0, end);
    fd_free_samples_start(&trajectory->samples, fd_key_add(key, 1), end);
    fd_lock_prepare(&trajectory->lock, model);
    fd_spell_begin_run(&trajectory->spell, state);
}

/* In a lock `state->t` lags behind the cross-linkers, so the time is told by what is due. */
static bool grant_events(fd_trajectory *trajectory)
{
    fd_state *state = &trajectory->state;
    const double t = state->linkers.bound > 0
                         ? fd_min(state->linkers.due, trajectory->lock.motor_due)
                         : state->t;
    state->events_left += fd_event_budget_grant(&trajectory->budget, t, trajectory->end);
    return state->events_left >= 0;
}

static inline fd_event advance(fd_trajectory *trajectory, double until)
{
    fd_state *state = &trajectory->state;
    fd_event event;
    do
        event = state->linkers.bound > 0 ? fd_lock_advance(&trajectory->lock, state, until)
                                         : fd_spell_advance(&trajectory->spell, state, until);
    while (event == FD_EVENT_EXHAUSTED && grant_events(trajectory));
    if (event == FD_EVENT_LOCK)
        fd_lock_begin(&trajectory->lock, state);
    else if (event == FD_EVENT_RELEASE)
        fd_spell_begin(&trajectory->spell, state, state->watched ? -INFINITY : until);
    return event;
}

fd_event fd_trajectory_next(fd_trajectory *trajectory)
{
    trajectory->state.watched = true;
    return advance(trajectory, trajectory->end);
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

fd_snapshot fd_trajectory_now(const fd_trajectory *trajectory)
{
    const fd_state *state = &trajectory->state;
    return snapshot_at(state, state->t, state->overlap);
}

fd_status fd_trajectory_sample(fd_trajectory *trajectory, double t, fd_snapshot *snapshot)
{
    fd_event event;
    trajectory->state.watched = false;
    while ((event = advance(trajectory, t)) != FD_EVENT_NONE)
        if (event == FD_EVENT_EXHAUSTED)
            return FD_EEVENTS;

    const fd_state *state = &trajectory->state;
    if (state->linkers.bound > 0) {
        const int linkers = fd_lock_linkers(&trajectory->lock, state, t);
        *snapshot = snapshot_at(state, t, state->overlap);
        snapshot->linkers = linkers;
    } else {
        const double overlap =
            fd_free_samples_at(&trajectory->samples, &trajectory->spell, state, t);
        *snapshot = snapshot_at(state, t, overlap);
    }
    return FD_OK;
}
