#include "simulate/lock.h"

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
        fd_birth_death_set(&rung->chain, model, fd_sites(model, state->overlap),
                           fd_load(model, state->overlap, pull));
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
