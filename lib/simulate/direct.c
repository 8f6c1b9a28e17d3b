/* The process of forcedipole(7), as plainly as it can be sampled exactly. Start reading here: the
 * rest of this folder draws the same distribution faster, and the tests hold it to this file.
 *
 * The state is the overlap l, the number n of bound cross-linkers, and the motor. Five reactions
 * change it, at the rates of model/rates.h. While n > 0 the pair is locked, and l stands still.
 * While n = 0 it is free, and l is an Ornstein-Uhlenbeck process, which can be moved exactly over
 * any time. So there is no time step.
 *
 * A free pair's rates change with l. That is met by thinning (Lewis and Shedler 1979):
 *
 *  1. Give each reaction a constant rate that its true rate cannot exceed: its bound.
 *  2. Draw an exponential wait at each bound. The reaction that comes first is the candidate.
 *  3. Move l to the time of the candidate.
 *  4. Keep the candidate with the probability true rate / bound, and go back to 1.
 *
 * In a lock the bounds are the true rates, and this is Gillespie's first-reaction method (1976). */
#include "simulate/direct.h"

static double true_rate(const fd_state *state, fd_reaction reaction)
{
    const fd_model *model = state->model;
    const int linkers = state->linkers.bound, sites = fd_sites(model, state->overlap);
    const bool attached = state->motor.attached;
    const double pull = fd_motor_pull(&state->motor, state->overlap);
    const double load = fd_load(model, state->overlap, pull);
    switch (reaction) {
    case FD_BIND:
        return fd_bind_rate(model, linkers, sites);
    case FD_UNBIND:
        return linkers > 0 ? fd_unbind_rate(model, linkers, sites, load) : 0;
    case FD_ATTACH:
        return attached ? 0 : fd_motor_attach_rate(model);
    case FD_DETACH:
        return attached ? fd_detach_rate(model, pull) : 0;
    default:
        return attached ? fd_step_rate(model, pull) : 0;
    }
}

/* Step 1. */
static double bound_on_rate(const fd_direct *direct, const fd_state *state, fd_reaction reaction)
{
    const bool is_free = state->linkers.bound == 0;
    if (is_free && reaction == FD_BIND)
        return direct->most_bind_rate;
    if (is_free && state->motor.attached && reaction == FD_DETACH)
        return fd_most_detach_rate(state->model);
    if (is_free && state->motor.attached && reaction == FD_STEP)
        return fd_unloaded_step_rate(state->model);
    return true_rate(state, reaction); /* it does not change before the next event */
}

/* Steps 2 and 3. The candidate is drawn ahead, so that a sample can be taken on the way to it. */
static void draw_candidate(fd_direct *direct, fd_state *state)
{
    double soonest = INFINITY;
    for (fd_reaction reaction = 0; reaction < FD_REACTIONS; reaction++) {
        const double bound = bound_on_rate(direct, state, reaction);
        const double wait = bound > 0 ? fd_stream_exponential(&state->stream) / bound : INFINITY;
        if (wait < soonest) {
            soonest = wait;
            direct->reaction = reaction;
            direct->bound = bound;
        }
    }
    direct->next = (fd_waypoint){state->t + soonest, state->overlap};
    if (state->linkers.bound == 0) {
        fd_ou_set(&direct->ou, state->model, &state->motor);
        direct->next.overlap =
            fd_ou_move(&direct->ou, state->overlap, soonest, fd_stream_normal(&state->stream));
    }
}

/* Binds and unbinds within a lock are no events for the caller. */
static fd_event react(fd_state *state, fd_reaction reaction)
{
    switch (reaction) {
    case FD_BIND:
        return ++state->linkers.bound == 1 ? FD_EVENT_LOCK : FD_EVENT_NONE;
    case FD_UNBIND:
        return --state->linkers.bound == 0 ? FD_EVENT_RELEASE : FD_EVENT_NONE;
    case FD_ATTACH:
        return fd_state_attach_motor(state);
    case FD_DETACH:
        return fd_state_detach_motor(state);
    default:
        return fd_state_step_motor(state);
    }
}

/* Step 4, until there is an event or the next candidate is later than `until`. */
static fd_event advance(fd_direct *direct, fd_state *state, double until)
{
    fd_event event = FD_EVENT_NONE;
    while (event == FD_EVENT_NONE && direct->next.t <= until) {
        if (--state->events_left < 0 && !fd_state_grant_events(state, state->t, 1))
            return FD_EVENT_EXHAUSTED;
        state->t = direct->next.t;
        state->overlap = direct->next.overlap;
        if (fd_stream_uniform(&state->stream) * direct->bound <= true_rate(state, direct->reaction))
            event = react(state, direct->reaction);
        draw_candidate(direct, state);
    }
    return event;
}

/* The rest is what state/algorithm.h asks for. */

static void start(fd_algorithm *self, fd_state *state)
{
    fd_direct *direct = (fd_direct *)self;
    const fd_model *model = state->model;
    direct->most_bind_rate = 0;
    for (int sites = 1; sites <= fd_sites(model, model->length); sites++)
        direct->most_bind_rate = fd_max(direct->most_bind_rate, fd_bind_rate(model, 0, sites));
    draw_candidate(direct, state);
}

static fd_event next(fd_algorithm *self, fd_state *state)
{
    return advance((fd_direct *)self, state, state->end);
}

static fd_status sample(fd_algorithm *self, fd_state *state, double t, fd_pair *pair)
{
    fd_direct *direct = (fd_direct *)self;
    for (fd_event event; (event = advance(direct, state, t)) != FD_EVENT_NONE;)
        if (event == FD_EVENT_EXHAUSTED)
            return FD_EEVENTS;

    *pair = (fd_pair){state->overlap, state->linkers.bound};
    if (pair->linkers == 0) {
        const fd_move move = {
            .ou = &direct->ou, .from = {state->t, state->overlap}, .to = direct->next};
        pair->overlap = fd_bridge_sample(&state->bridge, move, t);
    }
    return FD_OK;
}

void fd_direct_init(fd_direct *direct)
{
    direct->algorithm = (fd_algorithm){start, next, sample};
}
