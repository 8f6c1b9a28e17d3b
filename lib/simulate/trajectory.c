#include "simulate/trajectory.h"

#include <stdlib.h>

#include "simulate/lock.h"
#include "simulate/spell.h"

struct fd_trajectory {
    fd_state state;
    fd_spell spell;
    double end;

    /* Samples of a free pair are bridged on a stream of their own. The one at the end is drawn
     * first, so that the others cannot change it. */
    fd_stream bridge_stream;
    double end_normal;
    fd_waypoint last_sample;

    fd_lock lock;
    fd_ziggurats ziggurats;
};

const fd_output fd_snapshot_outputs[FD_SNAPSHOT_COUNT] = {
    {"t", "s"},    {"overlap", "nm"},   {"force", "pN"},      {"linkers", ""},
    {"sites", ""}, {"motor_bound", ""}, {"motor_pull", "pN"},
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
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++)
        if (!moderate(scales[i]))
            return FD_ERANGE;
    return fd_model_check_sites(model);
}

fd_trajectory *fd_trajectory_alloc(void)
{
    fd_trajectory *trajectory = calloc(1, sizeof *trajectory);
    if (trajectory)
        fd_ziggurats_init(&trajectory->ziggurats);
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
    trajectory->state = (fd_state){
        .model = model,
        .supply = fd_supply_open(fd_key_add(key, 0), &trajectory->ziggurats, max_events),
        .overlap = model->overlap0,
    };
    trajectory->end = end;
    trajectory->bridge_stream = fd_stream_open(fd_key_add(key, 1));
    trajectory->end_normal = fd_random_normal(&trajectory->bridge_stream, &trajectory->ziggurats);
    trajectory->last_sample = (fd_waypoint){0, model->overlap0};
    fd_spell_begin(&trajectory->spell, &trajectory->state);
}

static inline fd_event advance(fd_trajectory *trajectory, double until)
{
    fd_state *state = &trajectory->state;
    const fd_event event = state->linkers.bound > 0
                               ? fd_lock_advance(&trajectory->lock, state, until)
                               : fd_spell_advance(&trajectory->spell, state, until);
    if (event == FD_EVENT_LOCK)
        fd_lock_begin(&trajectory->lock, state);
    else if (event == FD_EVENT_RELEASE)
        fd_spell_begin(&trajectory->spell, state);
    return event;
}

fd_event fd_trajectory_next(fd_trajectory *trajectory)
{
    const bool passive = trajectory->state.model->motor == 0;
    fd_event event;
    do
        event = advance(trajectory, trajectory->end);
    while (passive && (event == FD_EVENT_ATTACH || event == FD_EVENT_DETACH));
    return event;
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
                         .motor_bound = state->motor.attached && model->motor != 0};
}

fd_snapshot fd_trajectory_now(const fd_trajectory *trajectory)
{
    const fd_state *state = &trajectory->state;
    return snapshot_at(state, state->t, state->overlap);
}

static double bridged_overlap(fd_trajectory *trajectory, double t)
{
    const fd_spring *spring = &trajectory->spell.spring;
    const double end = trajectory->end;
    fd_waypoint from = {trajectory->state.t, trajectory->state.overlap};
    fd_waypoint to = trajectory->spell.next;

    if (end < to.t)
        to = (fd_waypoint){end, fd_spring_bridge(spring, from, to, end, trajectory->end_normal)};
    if (t == end)
        return to.overlap;
    if (trajectory->last_sample.t > from.t)
        from = trajectory->last_sample;
    const double normal = fd_random_normal(&trajectory->bridge_stream, &trajectory->ziggurats);
    trajectory->last_sample = (fd_waypoint){t, fd_spring_bridge(spring, from, to, t, normal)};
    return trajectory->last_sample.overlap;
}

fd_status fd_trajectory_sample(fd_trajectory *trajectory, double t, fd_snapshot *snapshot)
{
    fd_event event;
    while ((event = advance(trajectory, t)) != FD_EVENT_NONE)
        if (event == FD_EVENT_EXHAUSTED)
            return FD_EEVENTS;

    const fd_state *state = &trajectory->state;
    const bool locked = state->linkers.bound > 0;
    *snapshot = snapshot_at(state, t, locked ? state->overlap : bridged_overlap(trajectory, t));
    return FD_OK;
}
