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
        rung->step_share = rates.step * rung->mean_wait;
        fd_chain_set(&rung->chain, model, fd_sites(model, state->overlap),
                     fd_load(model, state->overlap, pull));
    }
    return rung;
}

/* The motor's rates do not depend on the cross-linkers, so each has a clock of its own. Both are
 * without memory, and start afresh when the load changes. */
static void schedule(fd_lock *lock, fd_state *state)
{
    fd_supply *supply = &state->supply;
    lock->rung = rung_of(lock, state);
    lock->motor_due =
        isinf(lock->rung->mean_wait)
            ? INFINITY
            : state->t +
                  lock->rung->mean_wait * fd_random_exponential(&supply->stream, supply->ziggurats);
    fd_chain_schedule(&lock->rung->chain, &state->linkers, state->t, supply);
}

void fd_lock_begin(fd_lock *lock, fd_state *state)
{
    lock->number++;
    state->linkers.bound = 1;
    schedule(lock, state);
}

fd_event fd_lock_advance(fd_lock *lock, fd_state *state, double until)
{
    fd_supply *supply = &state->supply;
    const double stop = fd_min(until, lock->motor_due);
    if (state->linkers.due <= stop) {
        fd_chain_advance(&lock->rung->chain, &state->linkers, stop, supply);
        if (supply->events_left < 0)
            return FD_EVENT_EXHAUSTED;
        if (state->linkers.bound == 0) {
            state->t = state->linkers.due;
            return FD_EVENT_RELEASE;
        }
    }
    if (lock->motor_due > until)
        return FD_EVENT_NONE;
    if (--supply->events_left < 0)
        return FD_EVENT_EXHAUSTED;

    state->t = lock->motor_due;
    const bool steps = fd_random_uniform(&supply->stream) < lock->rung->step_share;
    const fd_event event = fd_state_move_motor(state, steps);
    schedule(lock, state);
    return event;
}
