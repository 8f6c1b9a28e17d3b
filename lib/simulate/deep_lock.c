/* The chain is tried out for its forgetting time. If it releases, that path stands. Otherwise the
 * path is dropped, and all that is kept is that the lock lasted so long. It is then
 * quasi-stationary, so the rest of its life is exponential.
 *
 * A sample needs the path in between, given that it does not release and how it ends. Given no
 * release, the chain is Doob's h-transform by phi (see quasi_stationary.c), which is reversible and
 * has the stationary law mu. The leap is cut into blocks of many forgetting times, so the numbers
 * between blocks are independent draws from mu. The body of a block runs forwards from its first
 * number. The tail is its last forgetting time, and runs backwards from the last number, again and
 * again until it meets the end of the body. Each block has a stream of its own, so a sample costs
 * one block at most, and does not depend on any other sample. */
#include "simulate/deep_lock.h"

/* The least size of a block. The tail then adds under half to its cost. */
static const double block_forgetting_times = 20, block_jumps = 1000;

/* Returns the jumps made. */
static int64_t follow(fd_chain_path *path, double until)
{
    int64_t left = INT64_MAX;
    fd_birth_death_advance(&path->chain, &path->linkers, until, &path->stream, &left);
    return INT64_MAX - left;
}

bool fd_deep_lock_leap(fd_deep_lock *leap, fd_state *state, const fd_birth_death *chain,
                       double motor_due)
{
    const fd_quasi_stationary *law = &leap->law;
    if (!fd_quasi_stationary_solve(&leap->law, state->model, chain->sites, chain->load,
                                   state->linkers.bound))
        return false;
    const double settled = state->t + law->forgetting_time;
    if (settled + law->forgetting_time > motor_due)
        return false;

    fd_chain_path *trial = &leap->body;
    trial->stream = state->stream;
    trial->chain = *chain;
    trial->linkers = state->linkers;
    const int64_t jumps = follow(trial, settled);
    if (trial->linkers.bound == 0)
        return false;
    state->stream = trial->stream;
    state->events_left -= jumps;

    const size_t draw = fd_stream_take(&state->stream, 2);
    const double release = settled + state->stream.waits[draw] / law->release_rate;
    const double uniform = fd_uniform_of(state->stream.coins[draw]);
    leap->start = state->t;
    leap->end = fd_min(release, motor_due);
    leap->first = state->linkers.bound;
    leap->last = release < motor_due ? 0 : fd_quasi_stationary_draw(law, FD_HAS_LASTED, uniform);
    leap->key = state->stream.coins[draw + 1];
    leap->block_time = fd_max(block_forgetting_times * law->forgetting_time,
                              block_jumps / fd_lock_jump_rate(state->model, chain->sites));
    leap->body_block = leap->tail_block = NAN;
    return true;
}

static void restart(fd_chain_path *path, int bound)
{
    path->linkers.bound = bound;
    fd_birth_death_schedule(&path->chain, &path->linkers, 0, &path->stream);
}

/* Opens the stream of a block, and returns the cross-linkers that the block starts with. */
static int open_block(const fd_deep_lock *leap, double block, fd_stream *stream)
{
    fd_stream_open(stream, fd_key_add_real(leap->key, block));
    const double uniform = fd_stream_uniform(stream);
    return block == 0 ? leap->first : fd_quasi_stationary_draw(&leap->law, FD_WILL_LAST, uniform);
}

static void start_body(fd_deep_lock *leap, double block)
{
    fd_birth_death_forbid_release(&leap->body.chain, leap->law.survival);
    restart(&leap->body, open_block(leap, block, &leap->body.stream));
    leap->body_block = block;
}

/* Leaves the tail at the start of the attempt that meets the body. */
static void find_tail(fd_deep_lock *leap, bool is_last)
{
    const int before_release = 1, last = leap->last > 0 ? leap->last : before_release;
    const int end = is_last ? last : open_block(leap, leap->body_block + 1, &leap->tail.stream);
    fd_chain_path attempt = leap->body;
    do {
        restart(&attempt, end);
        leap->tail = attempt;
        follow(&attempt, leap->law.forgetting_time);
    } while (attempt.linkers.bound != leap->body.linkers.bound);
    leap->tail_block = leap->body_block;
}

int fd_deep_lock_linkers(fd_deep_lock *leap, double t)
{
    /* The last block takes the remainder too. */
    const double since = t - leap->start, length = leap->end - leap->start;
    const double last_block = fd_max(floor(length / leap->block_time) - 1, 0);
    const double block = fd_min(floor(since / leap->block_time), last_block);
    const bool is_last = block == last_block;
    const double rest = is_last ? fmod(length, leap->block_time) : 0;
    const double span = length < leap->block_time ? length : leap->block_time + rest;
    const double into = fd_min(fd_max(since - block * leap->block_time, 0), span);
    const double body_time = span - leap->law.forgetting_time;

    if (leap->body_block != block)
        start_body(leap, block);
    follow(&leap->body, fd_min(into, body_time));
    if (into <= body_time)
        return leap->body.linkers.bound;

    if (leap->tail_block != block)
        find_tail(leap, is_last);
    fd_chain_path replay = leap->tail;
    follow(&replay, span - into);
    return replay.linkers.bound;
}
