/* A lock goes through these steps.
 *
 *  1. Its first event is drawn with no tables, since most locks end there (first_event.h).
 *  2. Otherwise `schedule` draws the motor's next event, up to which the load is constant.
 *  3. The cross-linkers go on to that time or to the release: jump by jump (birth_death.h), or in
 *     one skip if the lock is deep and the wait is long (deep_lock.h).
 *  4. The motor's event is made, and it goes back to 2. */
#include "simulate/locked/lock.h"

/* Solving for the quasi-stationary distribution costs about as much as this many jumps, and each
 * skip by it as this many. */
static const double solving_cost = 250, skip_cost = 30;

/* A lock forgets its start in about this many relaxation times of one site. */
static const double usual_forgetting = 26;

void fd_lock_init(fd_lock *lock)
{
    lock->number = 0;
    for (int i = 0; i <= FD_RUNGS; i++)
        lock->ladder[i].lock = 0;
}

void fd_lock_prepare(fd_lock *lock, const fd_model *model)
{
    /* At zero load a lock makes about 2 (1 + odds)^(sites - 1) jumps. */
    lock->deep_sites = 1 + log(solving_cost / 2) / log1p(model->odds);
}

/* A sample in a skip may cost as many forgetting times as there are sites. So a skip is kept for
 * waits at which that is no more than a few times the cost of making every jump. */
static double shortest_skip(const fd_model *model, int sites)
{
    const double forgetting_time = usual_forgetting / (model->k_on + model->k_off);
    return (2 + sites / 4.0) * forgetting_time + skip_cost / fd_lock_jump_rate(model, sites);
}

static fd_rung *rung_of(fd_lock *lock, const fd_state *state)
{
    const fd_model *model = state->model;
    const fd_motor *motor = &state->motor;
    fd_rung *rung = &lock->ladder[motor->attached ? 1 + motor->steps % FD_RUNGS : 0];
    const double pull = fd_motor_pull(motor, state->overlap);
    if (rung->lock != lock->number || rung->pull != pull) {
        const int sites = fd_sites(model, state->overlap);
        fd_birth_death_set(&rung->chain, model, sites, fd_load(model, state->overlap, pull));
        const fd_motor_rates rates = fd_motor_rates_at(model, motor, pull);
        rung->lock = lock->number;
        rung->pull = pull;
        rung->mean_wait = 1 / (rates.turnover + rates.step);
        rung->step_chance = rates.step * rung->mean_wait;
        rung->skip_beyond = sites > lock->deep_sites ? shortest_skip(model, sites) : INFINITY;
        rung->solved = false;
    }
    return rung;
}

static bool try_skip(fd_lock *lock, fd_state *state)
{
    fd_rung *rung = lock->rung;
    fd_quasi_stationary *settled = &lock->settled[rung - lock->ladder];
    if (!rung->solved)
        rung->solved =
            fd_quasi_stationary_solve(settled, state->model, rung->chain.sites, rung->chain.load);
    if (!rung->solved)
        rung->skip_beyond = INFINITY;
    return rung->solved &&
           fd_deep_lock_skip(&lock->deep, state, &rung->chain, settled, lock->motor_due);
}

/* The motor's rates do not depend on the cross-linkers, so each has a clock of its own. Both are
 * without memory, and start afresh when the load changes. */
static void schedule(fd_lock *lock, fd_state *state)
{
    fd_stream *stream = &state->stream;
    const size_t draw = fd_stream_take(stream, 1);
    lock->rung = rung_of(lock, state);
    const double wait = lock->rung->mean_wait * stream->waits[draw];
    lock->motor_due = state->t + wait;
    lock->motor_coin = stream->coins[draw];
    lock->skipping = wait > lock->rung->skip_beyond && try_skip(lock, state);
    if (!lock->skipping)
        fd_birth_death_schedule(&lock->rung->chain, &state->linkers, state->t, stream);
}

void fd_lock_begin(fd_lock *lock, fd_state *state)
{
    lock->first = fd_first_event_at(state, state->overlap, fd_stream_take(&state->stream, 1));
    state->linkers = (fd_linkers){1, state->t + lock->first.wait};
    state->locks++;
    lock->number++;
    lock->rung = NULL;
    lock->motor_due = INFINITY;
    lock->skipping = false;
}

void fd_lock_resume(fd_lock *lock, fd_state *state)
{
    lock->number++;
    schedule(lock, state);
}

static fd_event make_first_event(fd_lock *lock, fd_state *state)
{
    state->events_left--;
    state->t = state->linkers.due;
    if (lock->first.releases) {
        state->linkers.bound = 0;
        return FD_EVENT_RELEASE;
    }
    const fd_motor_rates bounds = fd_motor_rate_bounds(state->model, &state->motor);
    fd_event event = FD_EVENT_NONE;
    if (lock->first.pick < bounds.step + bounds.turnover)
        event = fd_state_thin_motor(state, bounds.step, lock->first.pick);
    else
        state->linkers.bound++;
    schedule(lock, state);
    return fd_state_shows_motor(state) ? event : FD_EVENT_NONE;
}

fd_event fd_lock_advance(fd_lock *lock, fd_state *state, double until)
{
    if (!lock->rung) {
        if (state->linkers.due > until)
            return FD_EVENT_NONE;
        const fd_event event = make_first_event(lock, state);
        if (event != FD_EVENT_NONE)
            return event;
    }
    for (;;) {
        const double stop = fd_min(until, lock->motor_due);
        if (state->linkers.due <= stop) {
            if (lock->skipping)
                state->linkers.bound = lock->deep.last;
            else
                fd_birth_death_advance(&lock->rung->chain, &state->linkers, stop, &state->stream,
                                       &state->events_left);
            if (state->linkers.bound == 0) {
                state->t = state->linkers.due;
                return FD_EVENT_RELEASE;
            }
        }
        if (state->events_left < 0)
            return FD_EVENT_EXHAUSTED;
        if (lock->motor_due > until)
            return FD_EVENT_NONE;

        state->events_left--;
        state->t = lock->motor_due;
        const bool steps = lock->motor_coin < lock->rung->step_chance;
        const fd_event event = fd_state_move_motor(state, steps);
        schedule(lock, state);
        if (fd_state_shows_motor(state))
            return event;
    }
}
