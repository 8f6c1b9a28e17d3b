/* The chain is tried out for its forgetting time. If it releases, that path stands. Otherwise the
 * path is dropped, and all that is kept is that the lock lasted so long. It is then
 * quasi-stationary, so the rest of its life is exponential.
 *
 * A sample needs the path in between, given that it does not release and how it ends. Given no
 * release, the chain is Doob's h-transform by phi (see quasi_stationary.c), which is reversible and
 * has the stationary distribution mu. The skip is cut into blocks of many forgetting times, so the
 * numbers between blocks are independent draws from mu. The body of a block runs forwards from its
 * first number. The tail is its last forgetting time, and runs backwards from the last number,
 * again and again until it meets the end of the body. Each block has a stream of its own, so a
 * sample costs one block at most, and does not depend on any other sample. */
#include "simulate/locked/deep_lock.h"

/* The least size of a block. A shorter one would spend most of its cost on the tail. */
static const double block_forgetting_times = 20, block_jumps = 1000;

/* Returns the jumps made. */
static int64_t follow(fd_birth_death *chain, fd_linkers *linkers, double until, fd_stream *stream)
{
    int64_t left = INT64_MAX;
    fd_birth_death_advance(chain, linkers, until, stream, &left);
    return INT64_MAX - left;
}

bool fd_deep_lock_skip(fd_deep_lock *deep, fd_state *state, fd_birth_death *chain,
                       const fd_quasi_stationary *settled, double motor_due)
{
    const double forgotten = state->t + settled->forgetting_time;
    if (forgotten + settled->forgetting_time > motor_due ||
        !fd_quasi_stationary_forgets(settled, state->linkers.bound))
        return false;

    /* The trial has a clock of its own, since very late in a run a jump is lost in rounding. */
    fd_stream *stream = &state->stream;
    const fd_bookmark before = stream->at;
    fd_linkers trial = state->linkers;
    fd_birth_death_schedule(chain, &trial, 0, stream);
    const int64_t jumps = follow(chain, &trial, settled->forgetting_time, stream);
    if (trial.bound == 0) {
        fd_stream_rewind(stream, &before);
        return false;
    }
    state->events_left -= jumps;

    const size_t draw = fd_stream_take(stream, 2);
    const double release = forgotten + stream->waits[draw] / settled->release_rate;
    deep->start = state->t;
    deep->end = state->linkers.due = fd_min(release, motor_due);
    deep->first = state->linkers.bound;
    deep->last = release < motor_due
                     ? 0
                     : fd_quasi_stationary_draw(settled, FD_HAS_LASTED, stream->coins[draw]);
    deep->chain = chain;
    deep->settled = settled;
    deep->key = fd_key_add_real(fd_bits_of(stream->coins[draw + 1]), stream->waits[draw + 1]);
    deep->block = NAN;
    return true;
}

static int first_of_block(const fd_deep_lock *deep, double block)
{
    const double uniform = fd_key_uniform(fd_key_add_real(deep->key, -block));
    return block == 0 ? deep->first
                      : fd_quasi_stationary_draw(deep->settled, FD_WILL_LAST, uniform);
}

static void start_body(fd_deep_lock *deep, double block)
{
    if (isnan(deep->block))
        fd_birth_death_forbid_release(&deep->lasting, deep->chain, deep->settled->survival);
    fd_stream_open(&deep->stream, fd_key_add_real(deep->key, block));
    deep->body.bound = first_of_block(deep, block);
    fd_birth_death_schedule(&deep->lasting, &deep->body, 0, &deep->stream);
    deep->block = block;
    deep->tail_end = 0;
}

/* Runs back from the end of the block for some time, on the next draws. */
static int run_back(fd_deep_lock *deep, double time)
{
    fd_linkers tail = {.bound = deep->tail_end};
    fd_birth_death_schedule(&deep->lasting, &tail, 0, &deep->stream);
    follow(&deep->lasting, &tail, time, &deep->stream);
    return tail.bound;
}

static void find_tail(fd_deep_lock *deep, double body_time, bool is_last)
{
    const int before_release = 1, last = deep->last > 0 ? deep->last : before_release;
    follow(&deep->lasting, &deep->body, body_time, &deep->stream);
    deep->tail_end = is_last ? last : first_of_block(deep, deep->block + 1);
    do
        deep->tail = deep->stream.at;
    while (run_back(deep, deep->settled->forgetting_time) != deep->body.bound);
}

int fd_deep_lock_linkers(fd_deep_lock *deep, double t)
{
    const double forgetting_time = deep->settled->forgetting_time;
    const double block_time =
        fd_max(block_forgetting_times * forgetting_time,
               block_jumps / fd_lock_jump_rate(deep->chain->model, deep->chain->sites));

    /* The last block takes the remainder too. */
    const double since = t - deep->start, length = deep->end - deep->start;
    const double last_block = fd_max(floor(length / block_time) - 1, 0);
    const double block = fd_min(floor(since / block_time), last_block);
    const bool is_last = block == last_block;
    const double rest = is_last ? fmod(length, block_time) : 0;
    const double span = length < block_time ? length : block_time + rest;
    const double into = fd_min(fd_max(since - block * block_time, 0), span);

    if (deep->block != block)
        start_body(deep, block);
    if (into <= span - forgetting_time) {
        follow(&deep->lasting, &deep->body, into, &deep->stream);
        return deep->body.bound;
    }
    if (deep->tail_end == 0)
        find_tail(deep, span - forgetting_time, is_last);
    fd_stream_rewind(&deep->stream, &deep->tail);
    return run_back(deep, span - into);
}
