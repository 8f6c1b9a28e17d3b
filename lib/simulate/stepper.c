#include "simulate/stepper.h"

/* A free pair is taken to get this many standard deviations from where it is expected. */
static const double likely_reach = 5;

/* In a lock `state->t` lags behind the cross-linkers, so the time is told by what is due. */
static double time_reached(const fd_stepper *stepper, const fd_state *state)
{
    const double t =
        state->linkers.bound > 0 ? fd_min(state->linkers.due, stepper->lock.motor_due) : state->t;
    return fd_min(t, stepper->stop);
}

/* How much faster the run might yet go. Each further site makes a lock last 1 + odds times as long,
 * and a long lock is skipped at no cost. The pair can gain sites only while it is free, and each
 * free spell costs an event. */
static double possible_speedup(const fd_state *state)
{
    const fd_model *model = state->model;
    const int sites = fd_sites(model, state->overlap);
    const double free_time =
        (double)state->budget.left / fd_bind_rate(model, 0, sites > 0 ? sites : 1);
    fd_ou ou;
    fd_ou_set(&ou, model, &state->motor);
    const int gained =
        fd_sites(model, fd_ou_move(&ou, state->overlap, free_time, likely_reach)) - sites;
    return pow(1 + model->odds, fd_max(gained, 0));
}

static bool grant_events(const fd_stepper *stepper, fd_state *state)
{
    return fd_state_grant_events(state, time_reached(stepper, state), possible_speedup(state));
}

static inline fd_event advance(fd_stepper *stepper, fd_state *state, double until)
{
    fd_event event;
    do
        event = state->linkers.bound > 0 ? fd_lock_advance(&stepper->lock, state, until)
                                         : fd_spell_advance(&stepper->spell, state, until);
    while (event == FD_EVENT_EXHAUSTED && grant_events(stepper, state));
    if (event == FD_EVENT_LOCK)
        fd_lock_begin(&stepper->lock, state);
    else if (event == FD_EVENT_RELEASE)
        fd_spell_begin(&stepper->spell, state, state->watched ? -INFINITY : until);
    return event;
}

static void draw_future(fd_stepper *stepper, fd_state *state, double stop)
{
    stepper->stop = stop;
    fd_spell_reset(&stepper->spell);
    if (state->linkers.bound > 0)
        fd_lock_resume(&stepper->lock, state);
    else
        fd_spell_begin(&stepper->spell, state, -INFINITY);
}

static void start(fd_algorithm *self, fd_state *state)
{
    fd_stepper *stepper = (fd_stepper *)self;
    fd_lock_prepare(&stepper->lock, state->model);
    draw_future(stepper, state, state->end);
}

static fd_event next(fd_algorithm *self, fd_state *state)
{
    state->watched = true;
    return advance((fd_stepper *)self, state, state->end);
}

static fd_status sample(fd_algorithm *self, fd_state *state, double t, fd_pair *pair)
{
    fd_stepper *stepper = (fd_stepper *)self;
    state->watched = false;
    for (fd_event event; (event = advance(stepper, state, t)) != FD_EVENT_NONE;)
        if (event == FD_EVENT_EXHAUSTED)
            return FD_EEVENTS;

    *pair = state->linkers.bound > 0
                ? (fd_pair){state->overlap, fd_lock_linkers(&stepper->lock, state, t)}
                : (fd_pair){fd_spell_overlap(&stepper->spell, state, t), 0};
    return FD_OK;
}

void fd_stepper_init(fd_stepper *stepper)
{
    stepper->algorithm = (fd_algorithm){start, next, sample};
    fd_profile_cache_init(&stepper->spell.profiles);
    fd_lock_init(&stepper->lock);
}

void fd_stepper_resume(fd_stepper *stepper, fd_state *state, double stop)
{
    fd_bridge_resume(&state->bridge, stop);
    draw_future(stepper, state, stop);
}

fd_status fd_stepper_halt(fd_stepper *stepper, fd_state *state)
{
    fd_pair pair;
    const fd_status status = sample(&stepper->algorithm, state, stepper->stop, &pair);
    if (status == FD_OK)
        fd_state_put(state, stepper->stop, pair);
    return status;
}

fd_status fd_stepper_halt_at_release(fd_stepper *stepper, fd_state *state)
{
    fd_event event;
    do
        event = fd_lock_advance(&stepper->lock, state, stepper->stop);
    while (event == FD_EVENT_EXHAUSTED && grant_events(stepper, state));
    if (event == FD_EVENT_EXHAUSTED)
        return FD_EEVENTS;
    return event == FD_EVENT_RELEASE ? FD_OK : fd_stepper_halt(stepper, state);
}
