/* The changes of an experiment cut a run into phases. Each phase is simulated as if it were a run
 * of its own, with a constant model, a clock from 0 and fresh random numbers, but it starts from
 * the state in which the last one ended. That is exact, since the process is Markov. */
#include "simulate/trajectory.h"

#include <stdlib.h>

#include "base/array.h"
#include "model/changes.h"
#include "model/scope.h"
#include "simulate/direct.h"
#include "simulate/leap.h"
#include "simulate/springs/springs.h"

struct fd_trajectory {
    fd_state state;
    uint64_t key, phase;
    double phase_start, next_change, end; /* times of the run */
    fd_model changed;                     /* the model in force, once there has been a change */
    fd_limits before_changes;

    fd_algorithm *algorithm; /* one of these: */
    fd_direct direct;
    fd_stepper stepper;
    fd_leap leap;
    fd_springs springs;
};

/* Inside these bounds no product of three scales leaves the range of a double. */
static bool moderate(double scale)
{
    return scale > 1e-100 && scale < 1e100;
}

static fd_status check_phase(const fd_model *model)
{
    const double k_link = isfinite(model->k_link) ? model->k_link : model->k_tether;
    const double stiffest = model->k_tether + model->k_head * model->heads + k_link;
    const double scales[] = {model->k_on > 0 ? model->k_on : 1,
                             model->k_off,
                             model->attach,
                             model->length,
                             model->spacing,
                             model->kT,
                             model->k_tether,
                             k_link,
                             stiffest,
                             model->k_tether / model->eta,
                             stiffest / model->eta,
                             model->duty,
                             1 + model->detach0 + fd_unloaded_step_rate(model),
                             1 + fabs(model->preload) / model->k_tether};
    for (size_t i = 0; i < FD_COUNT(scales); i++)
        if (!moderate(scales[i]))
            return FD_ERANGE;
    if (!fd_tether_is_linear(model) || (model->motor != 0 && !fd_motor_bounds_hold(model)))
        return FD_ELAW;
    const fd_status status = isfinite(model->k_link) ? fd_springs_check(model) : FD_OK;
    return status == FD_OK ? fd_model_check_sites(model) : status;
}

fd_status fd_trajectory_check(const fd_model *model)
{
    const fd_scope scope = {(const char *const[]){"preload", "k_link", NULL}, .changes = true};
    fd_status status = fd_scope_covers(scope, model, INFINITY) ? check_phase(model) : FD_ESCOPE;
    for (double t = -INFINITY; status == FD_OK && isfinite(t = fd_next_change(model, t));) {
        fd_model then;
        fd_model_at(model, t, &then);
        status = check_phase(&then);
    }
    return status;
}

/* The tables for shortcuts are large, and most runs never touch them. So nothing is zeroed whole.
 */
fd_trajectory *fd_trajectory_alloc(void)
{
    fd_trajectory *trajectory = aligned_alloc(_Alignof(fd_trajectory), sizeof *trajectory);
    if (trajectory) {
        fd_direct_init(&trajectory->direct);
        fd_stepper_init(&trajectory->stepper);
        fd_leap_init(&trajectory->leap, &trajectory->stepper);
        fd_springs_init(&trajectory->springs);
    }
    return trajectory;
}

void fd_trajectory_free(fd_trajectory *trajectory)
{
    if (trajectory) {
        fd_leap_free(&trajectory->leap);
        fd_springs_free(&trajectory->springs);
    }
    free(trajectory);
}

static fd_algorithm *algorithm_for(fd_trajectory *trajectory, const fd_state *state)
{
    const fd_model *model = state->model;
    const bool frozen = model->method == FD_METHOD_FROZEN;
    if (isfinite(model->k_link))
        return &trajectory->springs.algorithm;
    if (model->method == FD_METHOD_DIRECT || (!frozen && !fd_binding_is_linear(model)))
        return &trajectory->direct.algorithm;
    if (model->method == FD_METHOD_LEAP && fd_leap_may_pay(model, state->end))
        return &trajectory->leap.algorithm;
    return &trajectory->stepper.algorithm;
}

static void start_phase(fd_trajectory *trajectory)
{
    fd_state *state = &trajectory->state;
    trajectory->next_change = fd_next_change(state->model, -INFINITY);
    state->t = 0;
    state->end = fd_min(trajectory->next_change, trajectory->end) - trajectory->phase_start;
    state->watched = false;
    state->budget.granted_at = -INFINITY;
    if (trajectory->phase == 0)
        fd_state_grant_events(state, 0, 1);
    fd_stream_open(&state->stream, fd_key_add(trajectory->key, 2 * trajectory->phase));
    fd_bridge_start(&state->bridge, fd_key_add(trajectory->key, 2 * trajectory->phase + 1),
                    state->end);
    trajectory->algorithm = algorithm_for(trajectory, state);
    trajectory->algorithm->start(trajectory->algorithm, state);
}

void fd_trajectory_start(fd_trajectory *trajectory, const fd_model *model, uint64_t run, double end,
                         uint64_t max_events)
{
    fd_state *state = &trajectory->state;
    state->model = model;
    state->overlap = state->frozen_overlap = model->overlap0;
    state->linkers.bound = 0;
    fd_motor_detach(&state->motor);
    state->steps = state->locks = 0;
    state->work = state->wasted = 0;
    state->has_stepped_to_end = false;
    state->budget = fd_event_budget_of(max_events);
    state->events_left = 0;

    trajectory->key = fd_key_add(fd_model_key(model), run);
    trajectory->phase = 0;
    trajectory->phase_start = 0;
    trajectory->end = end;
    trajectory->before_changes = (fd_limits){{false}};
    start_phase(trajectory);
}

static fd_status sample_phase(fd_trajectory *trajectory, double t, fd_pair *pair)
{
    return trajectory->algorithm->sample(trajectory->algorithm, &trajectory->state,
                                         t - trajectory->phase_start, pair);
}

static fd_status make_change(fd_trajectory *trajectory)
{
    fd_state *state = &trajectory->state;
    fd_pair pair;
    const fd_status status = sample_phase(trajectory, trajectory->next_change, &pair);
    if (status != FD_OK)
        return status;
    state->frozen_overlap = fd_state_frozen_overlap(state);
    fd_state_put(state, 0, pair);
    fd_limits_add(&trajectory->before_changes, state, pair.overlap);

    /* A motor that is switched on starts detached too: see fd_motor_attach_rate. */
    const double motor = state->model->motor;
    fd_model_at(state->model, trajectory->next_change, &trajectory->changed);
    state->model = &trajectory->changed;
    if (state->model->motor != motor)
        fd_state_detach_motor(state);

    trajectory->phase++;
    trajectory->phase_start = trajectory->next_change;
    start_phase(trajectory);
    return FD_OK;
}

fd_event fd_trajectory_next(fd_trajectory *trajectory)
{
    const fd_event event = trajectory->algorithm->next(trajectory->algorithm, &trajectory->state);
    if (event != FD_EVENT_NONE || trajectory->next_change > trajectory->end)
        return event;
    return make_change(trajectory) == FD_OK ? FD_EVENT_CHANGE : FD_EVENT_EXHAUSTED;
}

static fd_snapshot snapshot_of(const fd_state *state, double t, fd_pair pair)
{
    const fd_model *model = state->model;
    return (fd_snapshot){.t = t,
                         .overlap = pair.overlap,
                         .force = fd_force(model, pair.overlap),
                         .motor_pull = fd_motor_pull(&state->motor, pair.overlap),
                         .linkers = pair.linkers,
                         .sites = fd_sites(model, pair.overlap),
                         .motor_bound = state->motor.attached && model->motor != 0,
                         .steps = state->steps,
                         .work = state->work,
                         .stored = fd_stored_energy(model, pair.overlap),
                         .wasted = state->wasted};
}

fd_snapshot fd_trajectory_now(const fd_trajectory *trajectory)
{
    const fd_state *state = &trajectory->state;
    const double phase_end = fd_min(trajectory->next_change, trajectory->end);
    const double t = fd_min(trajectory->phase_start + state->t, phase_end); /* against rounding */
    return snapshot_of(state, t, (fd_pair){state->overlap, state->linkers.bound});
}

fd_status fd_trajectory_sample(fd_trajectory *trajectory, double t, fd_snapshot *snapshot)
{
    fd_status status = FD_OK;
    while (status == FD_OK && trajectory->next_change <= t)
        status = make_change(trajectory);
    fd_pair pair;
    if (status == FD_OK)
        status = sample_phase(trajectory, t, &pair);
    if (status == FD_OK)
        *snapshot = snapshot_of(&trajectory->state, t, pair);
    return status;
}

void fd_trajectory_add_limits(const fd_trajectory *trajectory, double overlap, fd_limits *limits)
{
    fd_limits_add(limits, &trajectory->state, overlap);
    for (fd_limit i = 0; i < FD_LIMITS; i++)
        limits->met[i] |= trajectory->before_changes.met[i];
}

double fd_trajectory_events(const fd_trajectory *trajectory)
{
    return fd_state_events(&trajectory->state);
}

bool fd_trajectory_might_leap(const fd_trajectory *trajectory)
{
    const fd_state *state = &trajectory->state;
    return state->model->method == FD_METHOD_EXACT &&
           fd_leap_is_advisable(state->model, trajectory->end, (double)state->locks);
}
