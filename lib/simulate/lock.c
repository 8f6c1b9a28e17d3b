#include "simulate/lock.h"

/* A leap costs some 200 jumps, and its samples more. So it is tried on a lock that would make this
 * many, and where the motor's events, each of which starts a new leap, are this many apart. */
static const double jumps_to_release = 250, jumps_to_motor = 2000;

void fd_lock_prepare(fd_lock *lock, const fd_model *model)
{
    /* At zero load a lock makes about 2 (1 + odds)^(sites - 1) jumps. */
    lock->deep_sites = 1 + log(jumps_to_release / 2) / log1p(model->odds);
}

static fd_rung *rung_of(fd_lock *lock, const fd_state *state)
{
    const fd_model *model = state->model;
    const fd_motor *motor = &state->motor;
    fd_rung *rung = &lock->ladder[motor->attached ? 1 + motor->steps % FD_RUNGS : 0];
    const double pull = fd_motor_pull(motor, state->overlap);
    if (rung->lock != lock->number || rung->pull != pull) {
        const fd_motor_rates rates = fd_motor_rates_at(model, motor, pull);
        rung->lock = lock->number;
        rung->pull = pull;
        rung->mean_wait = 1 / (rates.turnover + rates.step);
        rung->step_below = fd_coin_below(rates.step * rung->mean_wait);
        const int sites = fd_sites(model, state->overlap);
        rung->deep = sites > lock->deep_sites &&
                     rung->mean_wait * fd_lock_jump_rate(model, sites) > jumps_to_motor;
        fd_birth_death_set(&rung->chain, model, sites, fd_load(model, state->overlap, pull));
    }
    return rung;
}

/* The motor's rates do not depend on the cross-linkers, so each has a clock of its own. Both are
 * without memory, and start afresh when the load changes. */
static void schedule(fd_lock *lock, fd_state *state)
{
    fd_stream *stream = &state->stream;
    const size_t draw = fd_stream_take(stream, 1);
    lock->rung = rung_of(lock, state);
    lock->motor_due = state->t + lock->rung->mean_wait * stream->waits[draw];
    lock->motor_coin = stream->coins[draw];
    fd_birth_death_schedule(&lock->rung->chain, &state->linkers, state->t, stream);
    lock->leaping = lock->rung->deep &&
                    fd_deep_lock_leap(&lock->leap, state, &lock->rung->chain, lock->motor_due);
    if (lock->leaping)
        state->linkers.due = lock->leap.end;
}

void fd_lock_begin(fd_lock *lock, fd_state *state)
{
    lock->number++;
    state->linkers.bound = 1;
    schedule(lock, state);
}

fd_event fd_lock_advance(fd_lock *lock, fd_state *state, double until)
{
    for (;;) {
        const double stop = fd_min(until, lock->motor_due);
        if (state->linkers.due <= stop) {
            if (lock->leaping)
                state->linkers.bound = lock->leap.last;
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
        const bool steps = lock->motor_coin < lock->rung->step_below;
        const fd_event event = fd_state_move_motor(state, steps);
        schedule(lock, state);
        if (state->motor_watched)
            return event;
    }
}
