/* A passive dipole leaps from a release to the next sample, by its Green's function. An active one
 * leaps from one candidate event of its motor to the next, if it reaches equilibrium in between.
 * Where neither can be done, the stepper takes over for a while. Each choice depends on the past
 * and on the motor's clock alone, so none of them changes the law. */
#include "simulate/leap/cycle_leaps.h"

#include <stdlib.h>

/* What each kind of leap costs, in events. */
enum { GREENS_COST = 8000, EQUILIBRIUM_COST = 150 };

/* A stretch of stepping with fewer events is followed by a longer one. */
enum { FEW_EVENTS = 2000 };

/* The time in which a free pair makes one leap's worth of candidate binds. */
static double shortest_leap(const fd_model *model)
{
    fd_ou ou;
    fd_ou_set(&ou, model, &(fd_motor){0});
    const int sites = fd_sites(model, ou.mean + ou.sd * fd_ou_reach(&ou, 0, 0));
    return (model->motor != 0 ? EQUILIBRIUM_COST : GREENS_COST) / (model->k_on * fd_max(sites, 1));
}

static double busiest_motor(const fd_model *model)
{
    return model->motor * fd_max(model->attach, model->detach0 + fd_unloaded_step_rate(model));
}

bool fd_cycle_leaps_may_pay(const fd_model *model, double end)
{
    return shortest_leap(model) < fd_min(end, 1 / busiest_motor(model));
}

void fd_cycle_leaps_init(fd_cycle_leaps *leaps)
{
    for (int i = 0; i < FD_KNOWN_MODES; i++)
        leaps->known[i] = (fd_known_modes){0};
}

void fd_cycle_leaps_free(fd_cycle_leaps *leaps)
{
    for (int i = 0; i < FD_KNOWN_MODES; i++)
        free(leaps->known[i].modes);
}

void fd_cycle_leaps_start(fd_cycle_leaps *leaps, const fd_model *model)
{
    leaps->shortest = shortest_leap(model);
    leaps->origin = 0;
    leaps->stepping = false;
    leaps->stretch = 0;
    leaps->model_key = fd_model_key(model);
    leaps->held = *model;
    leaps->held.attach = leaps->held.detach0 = leaps->held.v_walk = 0;
}

/* Times share their modes up to each power of FD_MODE_TIMES. NULL if memory ran out. */
static const fd_known_modes *modes_for(fd_cycle_leaps *leaps, const fd_model *model, double time)
{
    const double power = ceil(log(time) / log(FD_MODE_TIMES)), longest = pow(FD_MODE_TIMES, power);
    const size_t place = (size_t)(power - FD_KNOWN_MODES * floor(power / FD_KNOWN_MODES));
    fd_known_modes *known = &leaps->known[place];
    if (known->model_key == leaps->model_key && known->longest == longest)
        return known;
    if (!known->modes)
        known->modes = malloc(sizeof *known->modes);
    if (!known->modes)
        return NULL;
    known->model_key = leaps->model_key;
    known->longest = longest;
    known->solved = fd_laplace_modes_solve(known->modes, model, longest);
    return known;
}

static void step_for_a_while(fd_cycle_leaps *leaps, fd_stepper *stepper)
{
    const fd_state *state = &stepper->state;
    if (leaps->stretch == 0)
        leaps->stretch =
            state->model->motor != 0 ? 1 / busiest_motor(state->model) : leaps->shortest;
    else if (fd_stepper_events(stepper) - leaps->events_before < FEW_EVENTS)
        leaps->stretch *= 2;
    leaps->events_before = fd_stepper_events(stepper);
    leaps->stepping = true;
    fd_stepper_resume(stepper, state->t + leaps->stretch);
}

static fd_status leap_passive(fd_cycle_leaps *leaps, fd_stepper *stepper, double t)
{
    fd_state *state = &stepper->state;
    if (state->linkers.bound > 0) {
        fd_stepper_resume(stepper, t);
        return fd_stepper_halt_at_release(stepper);
    }
    const fd_known_modes *known = modes_for(leaps, state->model, t - state->t);
    if (!known)
        return FD_ENOMEM;
    if (!known->solved || !fd_greens_function_covers(known->modes, state->overlap)) {
        step_for_a_while(leaps, stepper);
        return FD_OK;
    }
    leaps->stretch = 0;
    const size_t draw = fd_stream_take(&state->stream, 2);
    const double *coins = state->stream.coins + draw;
    const fd_arrival arrival =
        fd_greens_function_draw(known->modes, state->overlap, t - state->t, coins[0], coins[1]);
    state->t = t;
    state->overlap = arrival.overlap;
    state->linkers.bound = arrival.linkers;
    return FD_OK;
}

/* Both rates of a bound motor are greatest where its pull is nearest 0. */
static fd_motor_rates motor_bounds(const fd_state *state, const fd_equilibrium *range)
{
    const double least = fd_motor_pull(&state->motor, range->highest);
    const double most = fd_motor_pull(&state->motor, range->lowest);
    return fd_motor_rates_at(state->model, &state->motor, fd_min(fd_max(least, 0), most));
}

static fd_status step_with_motor_held(fd_cycle_leaps *leaps, fd_stepper *stepper, double until)
{
    const fd_model *model = stepper->state.model;
    stepper->state.model = &leaps->held;
    fd_stepper_resume(stepper, until);
    const fd_status status = fd_stepper_halt(stepper);
    stepper->state.model = model;
    return status;
}

static fd_status leap_active(fd_cycle_leaps *leaps, fd_stepper *stepper, double t)
{
    fd_state *state = &stepper->state;
    fd_equilibrium *law = &leaps->equilibrium;
    fd_equilibrium_bound(law, state, t - state->t);
    const fd_motor_rates bounds = motor_bounds(state, law);
    const double rate = bounds.step + bounds.turnover;
    /* Beyond this, too few waits would be long enough. */
    const double longest = fd_min(t - state->t, 4 / rate);
    const double settling_time = fd_equilibrium_solve(law, state, longest);
    if (!(settling_time < longest)) {
        step_for_a_while(leaps, stepper);
        return FD_OK;
    }
    leaps->stretch = 0;

    const double wait = fd_stream_exponential(&state->stream) / rate;
    const double until = fd_min(state->t + wait, t);
    if (wait >= settling_time) {
        fd_equilibrium_draw(law, state);
        state->t = until;
    } else if (step_with_motor_held(leaps, stepper, until) != FD_OK) {
        return FD_EEVENTS;
    }
    if (until < t)
        fd_state_thin_motor(state, bounds.step, rate * fd_stream_uniform(&state->stream));
    return fd_stepper_charge(stepper, EQUILIBRIUM_COST);
}

/* The time is on the stepper's clock. */
static fd_status reach(fd_cycle_leaps *leaps, fd_stepper *stepper, double t, fd_snapshot *snapshot)
{
    const fd_state *state = &stepper->state;
    fd_status status = FD_OK;
    while (status == FD_OK) {
        if (leaps->stepping && t <= stepper->stop)
            return fd_stepper_sample(stepper, t, snapshot);
        if (leaps->stepping) {
            leaps->stepping = false;
            status = fd_stepper_halt(stepper);
        } else if (state->t >= t) {
            *snapshot = fd_stepper_now(stepper);
            return FD_OK;
        } else if (t - state->t < leaps->shortest) {
            step_for_a_while(leaps, stepper);
        } else {
            status = (state->model->motor != 0 ? leap_active : leap_passive)(leaps, stepper, t);
        }
    }
    return status;
}

/* A leap can take the run so far that the time of a move would be lost in rounding. So the clock
 * starts again wherever a sample finds the stepper halted. */
fd_status fd_cycle_leaps_sample(fd_cycle_leaps *leaps, fd_stepper *stepper, double t,
                                fd_snapshot *snapshot)
{
    const fd_status status = reach(leaps, stepper, t - leaps->origin, snapshot);
    snapshot->t = t;
    if (!leaps->stepping) {
        leaps->origin = t;
        fd_stepper_reset_clock(stepper);
    }
    return status;
}
