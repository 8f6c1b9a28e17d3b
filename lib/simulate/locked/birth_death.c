#include "simulate/locked/birth_death.h"

void fd_birth_death_set(fd_birth_death *chain, const fd_model *model, int sites, double load)
{
    chain->model = model;
    chain->sites = sites;
    chain->load = load;
    chain->survival = NULL;
    chain->first = chain->lowest = chain->highest = -1;
}

void fd_birth_death_forbid_release(fd_birth_death *chain, const fd_birth_death *plain,
                                   const double *survival)
{
    fd_birth_death_set(chain, plain->model, plain->sites, plain->load);
    chain->survival = survival;
}

/* Numbers above the sites get nonsense, but are never reached. */
FD_VECTORISED static void compute_rates(fd_birth_death *chain, int lowest)
{
    const fd_model *model = chain->model;
    double *mean_wait = chain->mean_wait + (lowest - chain->first);
    double *bind_chance = chain->bind_chance + (lowest - chain->first);
#pragma omp simd
    for (int i = 0; i < FD_RATE_BLOCK; i++) {
        const int bound = lowest + i;
        const double bind = fd_bind_rate(model, bound, chain->sites);
        mean_wait[i] = 1 / (bind + fd_unbind_rate(model, bound, chain->sites, chain->load));
        bind_chance[i] = bind * mean_wait[i];
    }
}

/* The h-transform weighs each jump by the survival where it lands. */
static void condition(fd_birth_death *chain, int bound)
{
    const int at = bound - chain->first;
    const double up = chain->bind_chance[at] * chain->survival[bound + 1];
    const double down = (1 - chain->bind_chance[at]) * chain->survival[bound - 1];
    chain->mean_wait[at] *= chain->survival[bound] / (up + down);
    chain->bind_chance[at] = up / (up + down);
}

/* Computes the block of this n. If that is not beside the known ones and within the window,
 * it starts a new window. */
static void cache_block(fd_birth_death *chain, int bound)
{
    const int lowest = bound - (bound - 1) % FD_RATE_BLOCK, highest = lowest + FD_RATE_BLOCK - 1;
    if (lowest == chain->highest + 1 && highest <= chain->first + FD_RATE_WINDOW) {
        chain->highest = highest;
    } else if (highest == chain->lowest - 1 && lowest > chain->first) {
        chain->lowest = lowest;
    } else {
        chain->first = lowest - 1 - FD_RATE_WINDOW / 2;
        chain->lowest = lowest;
        chain->highest = highest;
    }
    compute_rates(chain, lowest);
    for (int n = lowest; chain->survival && n <= highest && n <= chain->sites; n++)
        condition(chain, n);
    chain->mean_wait[chain->lowest - 1 - chain->first] = NAN;
    chain->mean_wait[chain->highest + 1 - chain->first] = NAN;
}

static inline double mean_wait_at(fd_birth_death *chain, int bound)
{
    if (bound < chain->lowest || bound > chain->highest)
        cache_block(chain, bound);
    return chain->mean_wait[bound - chain->first];
}

void fd_birth_death_schedule(fd_birth_death *chain, fd_linkers *linkers, double now,
                             fd_stream *stream)
{
    linkers->due = now + mean_wait_at(chain, linkers->bound) * fd_stream_exponential(stream);
}

/* A place in the window, with the bits of its bind chance: positive doubles compare as their bits
 * do, and integers compare faster. */
typedef struct {
    ptrdiff_t at;
    uint64_t chance;
} place;

/* `up` if the coin is under the chance, and else `down`. No processor can predict a coin, so this
 * must not branch. Compilers for x86 make a branch of ?:, and the masks cost half as much again. */
static inline place toss(uint64_t coin, uint64_t chance, place up, place down)
{
#if defined HAVE_TARGET_CLONES && defined __x86_64__
    __asm__("cmp %5, %4; cmovb %2, %0; cmovb %3, %1"
            : "+&r"(down.at), "+&r"(down.chance)
            : "r"(up.at), "r"(up.chance), "r"(coin), "r"(chance)
            : "cc");
    return down;
#else
    const uint64_t binds = -(uint64_t)(coin < chance);
    return (place){down.at + (ptrdiff_t)(binds & 2),
                   down.chance ^ ((up.chance ^ down.chance) & binds)};
#endif
}

static inline place place_at(const fd_birth_death *chain, ptrdiff_t at)
{
    return (place){at, fd_bits_of(chain->bind_chance[at])};
}

/* An unknown number, or the last draw of the block, makes the due time nan, which ends the loop
 * with no test of its own. Both neighbours are fetched before the toss, so that the next toss need
 * not wait for memory. Returns the time of the last jump. */
static inline double jump_while_known(const fd_birth_death *chain, fd_linkers *linkers,
                                      double until, fd_stream *stream)
{
    place here = place_at(chain, linkers->bound - chain->first);
    double now = 0, due = linkers->due;
    size_t draw = stream->at.drawn;
    for (; due <= until; draw++) {
        here = toss(fd_bits_of(stream->coins[draw]), here.chance, place_at(chain, here.at + 1),
                    place_at(chain, here.at - 1));
        now = due;
        due += chain->mean_wait[here.at] * stream->waits[draw];
    }
    stream->at.drawn = draw;
    *linkers = (fd_linkers){chain->first + (int)here.at, due};
    return now;
}

void fd_birth_death_advance(fd_birth_death *chain, fd_linkers *linkers, double until,
                            fd_stream *stream, int64_t *events_left)
{
    while (*events_left >= 0) {
        const size_t before = stream->at.drawn;
        const double now = jump_while_known(chain, linkers, until, stream);
        *events_left -= (int64_t)(stream->at.drawn - before);
        if (!isnan(linkers->due))
            return;
        if (linkers->bound == 0) {
            linkers->due = now;
            return;
        }
        const double wait = stream->at.drawn < FD_DRAWS ? stream->waits[stream->at.drawn - 1]
                                                        : fd_stream_exponential(stream);
        linkers->due = now + mean_wait_at(chain, linkers->bound) * wait;
    }
}
