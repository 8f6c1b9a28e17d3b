/* A passive dipole leaps from a release to the next sample, by its Green's function. An active one
 * leaps from one candidate event of its motor to the next, if it reaches equilibrium in between.
 * Where neither can be done, the stepper takes over for a while. Each choice depends on the past
 * and on the motor's clock alone, so none of them changes the distribution. */
#include "simulate/leap.h"

#include <stdlib.h>

#include "simulate/leap/escape.h"

/* What each kind of leap costs, in events. */
enum { GREENS_COST = 8000, EQUILIBRIUM_COST = 150 };

/* A cycle of lock and release takes this many events at least. */
enum { CYCLE_COST = 3 };

/* Where it cannot leap, it steps for a while and tries again. After fewer events than this, the
 * next while is longer: by the first factor if the run has leapt before, and else by the second. */
enum { FEW_EVENTS = 2000, SLOW_GROWTH = 2, FAST_GROWTH = 16 };

/* An equilibrium that takes more mean waits of the motor than this is too seldom reached. */
static const double most_waits = 4;

/* Leaps are advised for a run with more locks than these. */
enum { MANY_LOCKS = 2000, MANY_LOCKS_AN_ATTACHMENT = 20 };

/* The time in which a free pair makes one leap's worth of candidate binds. A passive leap is dear,
 * so that time must also hold enough cycles, and each of them waits for a cross-linker to let go.
 */
static double shortest_leap(const fd_model *model)
{
    fd_ou ou;
    fd_ou_set(&ou, model, &(fd_motor){0});
    const double highest = ou.mean + ou.sd * fd_ou_reach(&ou, 0, 0);
    const double binds = model->k_on * fd_max(fd_sites(model, highest), 1);
    if (model->motor != 0)
        return EQUILIBRIUM_COST / binds;
    const double cycles = fd_unbind_rate(model, 1, 1, fd_load(model, highest, 0));
    return GREENS_COST / fd_min(binds, CYCLE_COST * cycles);
}

static double busiest_motor(const fd_model *model)
{
    return model->motor *
           fd_max(model->attach, fd_most_detach_rate(model) + fd_unloaded_step_rate(model));
}

/* Both kinds of leap bound the life of a lock by the load, and an active one the motor's rates. */
static bool laws_allow_leaps(const fd_model *model)
{
    return fd_is_slip_bond(model) && fd_load_is_linear(model) && fd_load_slows_motor(model);
}

bool fd_leap_may_pay(const fd_model *model, double duration)
{
    return shortest_leap(model) < fd_min(duration, 1 / busiest_motor(model));
}

bool fd_leap_is_advisable(const fd_model *model, double duration, double locks)
{
    const double attachments = model->motor * model->attach * duration; /* at most */
    /* An active pair that binds faster than it relaxes seldom settles between the motor's events.
     */
    const bool may_settle = model->motor == 0 || model->k_on < model->k_tether / model->eta;
    return may_settle && fd_leap_may_pay(model, duration) && laws_allow_leaps(model) &&
           locks > MANY_LOCKS + MANY_LOCKS_AN_ATTACHMENT * attachments;
}

/* Times share their modes up to each power of FD_MODE_TIMES. New modes replace those that have gone
 * unused for longest. NULL if memory ran out. */
static const fd_known_modes *modes_for(fd_leap *leap, const fd_model *model, double time)
{
    const double longest = pow(FD_MODE_TIMES, ceil(log(time) / log(FD_MODE_TIMES)));
    fd_known_modes *oldest = leap->known;
    for (fd_known_modes *known = leap->known; known < leap->known + FD_KNOWN_MODES; known++) {
        if (known->model_key == leap->model_key && known->longest == longest) {
            known->last_use = ++leap->uses;
            return known;
        }
        oldest = known->last_use < oldest->last_use ? known : oldest;
    }
    fd_laplace_modes *modes = oldest->modes ? oldest->modes : malloc(sizeof *modes);
    if (!modes)
        return NULL;
    *oldest = (fd_known_modes){leap->model_key, longest, ++leap->uses,
                               fd_laplace_modes_solve(modes, model, longest), modes};
    return oldest;
}

static void step_for_a_while(fd_leap *leap, fd_state *state)
{
    if (leap->stepping_time == 0)
        leap->stepping_time =
            state->model->motor != 0 ? 1 / busiest_motor(state->model) : leap->shortest;
    else if (fd_state_events(state) - leap->events_before < FEW_EVENTS)
        leap->stepping_time *= leap->has_leapt ? SLOW_GROWTH : FAST_GROWTH;
    leap->events_before = fd_state_events(state);
    leap->stepping = true;
    fd_stepper_resume(leap->stepper, state, state->t + leap->stepping_time);
}

static fd_status leap_passive(fd_leap *leap, fd_state *state, double t)
{
    if (state->linkers.bound > 0) {
        fd_stepper_resume(leap->stepper, state, t);
        return fd_stepper_halt_at_release(leap->stepper, state);
    }
    const fd_known_modes *known = modes_for(leap, state->model, t - state->t);
    if (!known)
        return FD_ENOMEM;
    if (!known->solved || !fd_greens_function_covers(known->modes, state->overlap)) {
        step_for_a_while(leap, state);
        return FD_OK;
    }
    leap->stepping_time = 0;
    leap->has_leapt = true;
    const size_t draw = fd_stream_take(&state->stream, 2);
    const double *coins = state->stream.coins + draw;
    const fd_pair arrival =
        fd_greens_function_draw(known->modes, state->overlap, t - state->t, coins[0], coins[1]);
    fd_state_put(state, t, arrival);
    return FD_OK;
}

/* Both rates of a bound motor are greatest where its pull is nearest 0. */
static fd_motor_rates motor_bounds(const fd_state *state, const fd_equilibrium *range)
{
    const double least = fd_motor_pull(&state->motor, range->highest);
    const double most = fd_motor_pull(&state->motor, range->lowest);
    return fd_motor_rates_at(state->model, &state->motor, fd_min(fd_max(least, 0), most));
}

static fd_status step_with_motor_held(fd_leap *leap, fd_state *state, double until)
{
    const fd_model *model = state->model;
    state->model = &leap->held;
    fd_stepper_resume(leap->stepper, state, until);
    const fd_status status = fd_stepper_halt(leap->stepper, state);
    state->model = model;
    return status;
}

static fd_status leap_active(fd_leap *leap, fd_state *state, double t)
{
    fd_equilibrium *equilibrium = &leap->equilibrium;
    fd_equilibrium_bound(equilibrium, state, t - state->t);
    const fd_motor_rates bounds = motor_bounds(state, equilibrium);
    const double rate = bounds.step + bounds.turnover;
    const double longest = fd_min(t - state->t, most_waits / rate);
    equilibrium->usual_sites =
        fd_escape_usual_sites(&equilibrium->ou, state, equilibrium->most_free * longest);
    const double settling_time = fd_equilibrium_solve(equilibrium, state, longest);
    if (!(settling_time < longest)) {
        step_for_a_while(leap, state);
        return FD_OK;
    }
    leap->stepping_time = 0;
    leap->has_leapt = true;

    const double wait = fd_stream_exponential(&state->stream) / rate;
    const double until = fd_min(state->t + wait, t);
    if (wait >= settling_time)
        fd_escape_or_settle(equilibrium, state, until);
    if (state->t < until && step_with_motor_held(leap, state, until) != FD_OK)
        return FD_EEVENTS;
    if (until < t)
        fd_state_thin_motor(state, bounds.step, rate * fd_stream_uniform(&state->stream));
    state->events_left -= EQUILIBRIUM_COST;
    return state->events_left >= 0 || fd_state_grant_events(state, state->t, 1) ? FD_OK
                                                                                : FD_EEVENTS;
}

/* The time is on the state's clock. */
static fd_status reach(fd_leap *leap, fd_state *state, double t, fd_pair *pair)
{
    fd_status status = FD_OK;
    while (status == FD_OK) {
        if (leap->stepping && t <= leap->stepper->stop)
            return leap->stepper->algorithm.sample(&leap->stepper->algorithm, state, t, pair);
        if (leap->stepping) {
            leap->stepping = false;
            status = fd_stepper_halt(leap->stepper, state);
        } else if (state->t >= t) {
            *pair = (fd_pair){state->overlap, state->linkers.bound};
            return FD_OK;
        } else if (t - state->t < leap->shortest) {
            step_for_a_while(leap, state);
        } else {
            status = (state->model->motor != 0 ? leap_active : leap_passive)(leap, state, t);
        }
    }
    return status;
}

/* A leap can take the run so far that the time of a move would be lost in rounding. So the clock
 * starts again wherever a sample finds the stepper halted. */
static fd_status sample(fd_algorithm *self, fd_state *state, double t, fd_pair *pair)
{
    fd_leap *leap = (fd_leap *)self;
    if (leap->only_steps)
        return leap->stepper->algorithm.sample(&leap->stepper->algorithm, state, t, pair);
    const fd_status status = reach(leap, state, t - leap->origin, pair);
    if (!leap->stepping) {
        leap->origin = t;
        state->end -= state->t;
        state->budget.granted_at -= state->t;
        state->t = 0;
    }
    return status;
}

static fd_event next(fd_algorithm *self, fd_state *state)
{
    fd_leap *leap = (fd_leap *)self;
    leap->only_steps = true;
    return leap->stepper->algorithm.next(&leap->stepper->algorithm, state);
}

static void start(fd_algorithm *self, fd_state *state)
{
    fd_leap *leap = (fd_leap *)self;
    leap->stepper->algorithm.start(&leap->stepper->algorithm, state);
    leap->stepping = leap->has_leapt = false;
    leap->origin = leap->stepping_time = 0;

    const uint64_t key = fd_model_key(state->model);
    if (key != leap->model_key) {
        leap->model_key = key;
        leap->shortest = shortest_leap(state->model);
        leap->allowed = laws_allow_leaps(state->model);
        leap->held = *state->model;
        leap->held.attach = leap->held.detach0 = leap->held.v_walk = 0;
    }
    leap->only_steps = !leap->allowed;
}

void fd_leap_init(fd_leap *leap, fd_stepper *stepper)
{
    leap->algorithm = (fd_algorithm){start, next, sample};
    leap->stepper = stepper;
    leap->uses = leap->model_key = 0;
    for (int i = 0; i < FD_KNOWN_MODES; i++)
        leap->known[i] = (fd_known_modes){0};
}

void fd_leap_free(fd_leap *leap)
{
    for (int i = 0; i < FD_KNOWN_MODES; i++)
        free(leap->known[i].modes);
}
