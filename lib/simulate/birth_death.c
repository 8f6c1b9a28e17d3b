#include "simulate/birth_death.h"

#include "model/rates.h"

void fd_birth_death_set(fd_birth_death *chain, const fd_model *model, int sites, double load)
{
    chain->model = model;
    chain->sites = sites;
    chain->load = load;
    chain->survival = NULL;
    chain->first = chain->highest = 0;
    chain->lowest = FD_MAX_SITES + 1;
}

void fd_birth_death_forbid_release(fd_birth_death *chain, const double *survival)
{
    fd_birth_death_set(chain, chain->model, chain->sites, chain->load);
    chain->survival = survival;
}

static void work_out(fd_birth_death *chain, int bound)
{
    double bind = fd_bind_rate(chain->model, bound, chain->sites);
    double unbind = fd_unbind_rate(chain->model, bound, chain->sites, chain->load);
    if (chain->survival) {
        bind *= chain->survival[bound + 1] / chain->survival[bound];
        unbind *= chain->survival[bound - 1] / chain->survival[bound];
    }
    const double total = bind + unbind;
    chain->laws[bound - chain->first] = (fd_jump_law){1 / total, fd_coin_below(bind / total)};
}

/* Works out the laws as far as this number. At an edge of the window it starts a new one. */
static void learn(fd_birth_death *chain, int bound)
{
    const int place = bound - chain->first;
    if (chain->highest == 0 || place < 1 || place > FD_LAW_WINDOW - 2) {
        chain->first = bound > FD_LAW_WINDOW / 2 ? bound - FD_LAW_WINDOW / 2 : 0;
        chain->lowest = bound + 1;
        chain->highest = bound;
    }
    while (bound < chain->lowest)
        work_out(chain, --chain->lowest);
    while (bound > chain->highest)
        work_out(chain, ++chain->highest);
    chain->laws[chain->lowest - 1 - chain->first].mean_wait = NAN;
    chain->laws[chain->highest + 1 - chain->first].mean_wait = NAN;
}

void fd_birth_death_schedule(fd_birth_death *chain, fd_linkers *linkers, double now,
                             fd_stream *stream)
{
    const int bound = linkers->bound;
    if (bound < chain->lowest || bound > chain->highest)
        learn(chain, bound);
    const size_t draw = fd_stream_take(stream, 1);
    linkers->due = now + chain->laws[bound - chain->first].mean_wait * stream->waits[draw];
}

/* An unknown number, or the last draw of the block, makes the due time nan, which ends the loop
 * with no test of its own. Returns the time of the last jump. */
static inline double jump_while_known(const fd_birth_death *chain, fd_linkers *linkers,
                                      double until, fd_stream *stream)
{
    const fd_jump_law *law = &chain->laws[linkers->bound - chain->first];
    uint64_t bind_below = law->bind_below;
    double now = 0, due = linkers->due;
    size_t draw = stream->drawn;

    /* No processor can predict a coin, so a mask takes the place of a branch. Both neighbours are
     * fetched before the toss, so that the next toss need not wait for memory. */
    for (; due <= until; draw++) {
        const uint64_t up = law[1].bind_below, down = law[-1].bind_below;
        const uint64_t binds = -(uint64_t)(stream->coins[draw] < bind_below);
        bind_below = down ^ ((up ^ down) & binds);
        law += (ptrdiff_t)(binds & 2) - 1;
        now = due;
        due += law->mean_wait * stream->waits[draw];
    }
    stream->drawn = draw;
    *linkers = (fd_linkers){chain->first + (int)(law - chain->laws), due};
    return now;
}

void fd_birth_death_advance(fd_birth_death *chain, fd_linkers *linkers, double until,
                            fd_stream *stream, int64_t *events_left)
{
    while (*events_left >= 0) {
        const size_t before = stream->drawn;
        const double now = jump_while_known(chain, linkers, until, stream);
        *events_left -= (int64_t)(stream->drawn - before);
        if (!isnan(linkers->due))
            return;
        if (linkers->bound == 0) {
            linkers->due = now;
            return;
        }
        fd_birth_death_schedule(chain, linkers, now, stream);
    }
}
