/* The number n of cross-linkers in a lock: a birth-death chain at fixed sites and load,
 *
 *     n -> n + 1 at the rate bind(n),    n -> n - 1 at the rate unbind(n),
 *
 * by the direct method (Gillespie 1977, J. Phys. Chem. 81:2340). The wait is exponential with the
 * sum of the two rates, and a coin chooses between them. Most events of most runs happen here. */
#ifndef FD_SIMULATE_LOCKED_BIRTH_DEATH_H
#define FD_SIMULATE_LOCKED_BIRTH_DEATH_H

#include "simulate/state/state.h"

enum { FD_RATE_BLOCK = 8, FD_RATE_WINDOW = 16 * FD_RATE_BLOCK };

/* Rates are computed for eight values of n at a time, when one of them is first reached. They are
 * cached in a window that slides with the chain. The known values of n are contiguous, and have an
 * unknown one at each side. The cache changes nothing in the path that a stream gives. */
typedef struct {
    const fd_model *model;
    int sites;
    double load;
    const double *survival; /* NULL unless the release is forbidden */
    int first;              /* the number at the start of the window */
    int lowest, highest;    /* the numbers that are known */

    double mean_wait[FD_RATE_WINDOW + 2];   /* nan if it is unknown */
    double bind_chance[FD_RATE_WINDOW + 2]; /* that the next jump is a bind */
} fd_birth_death;

void fd_birth_death_set(fd_birth_death *chain, const fd_model *model, int sites, double load);

/* Sets a chain to the plain one conditioned on never releasing, by Doob's h-transform.
 * `survival[n]` is in proportion to the chance of lasting very long from n, and is 0 at 0. */
void fd_birth_death_forbid_release(fd_birth_death *chain, const fd_birth_death *plain,
                                   const double *survival);

/* Draws when the next jump after `now` is due. */
void fd_birth_death_schedule(fd_birth_death *chain, fd_linkers *linkers, double now,
                             fd_stream *stream);

/* Makes the jumps due up to `until`, or up to the release, and takes them off `events_left`. It
 * gives up soon after that falls below 0. */
void fd_birth_death_advance(fd_birth_death *chain, fd_linkers *linkers, double until,
                            fd_stream *stream, int64_t *events_left);

#endif
