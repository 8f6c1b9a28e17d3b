/* The number of cross-linkers in a lock: a birth-death chain at fixed sites and load. Most events
 * of most runs happen here. */
#ifndef FD_SIMULATE_CHAIN_H
#define FD_SIMULATE_CHAIN_H

#include "simulate/random.h"

typedef struct {
    double mean_wait;    /* nan until it has been worked out */
    uint64_t bind_below; /* a coin under this makes the next jump a bind */
} fd_jump_law;

enum { FD_CHAIN_WINDOW = 128 };

/* The law of a number is worked out when it is first reached, and is kept in a window that slides
 * with the chain. The known ones are contiguous, and have an unknown one at each side. */
typedef struct {
    const fd_model *model;
    int sites;
    double load;
    int first;           /* the number of laws[0] */
    int lowest, highest; /* the numbers that are known */
    fd_jump_law laws[FD_CHAIN_WINDOW];
} fd_chain;

typedef struct {
    int bound;
    double due; /* the time of the next jump, or of the release once none is bound */
} fd_linkers;

void fd_chain_set(fd_chain *chain, const fd_model *model, int sites, double load);

/* Draws when the next jump after `now` is due. */
void fd_chain_schedule(fd_chain *chain, fd_linkers *linkers, double now, fd_stream *stream);

/* Makes the jumps due up to `until`, or up to the release, and takes them off `events_left`. It
 * gives up soon after that falls below 0. */
void fd_chain_advance(fd_chain *chain, fd_linkers *linkers, double until, fd_stream *stream,
                      int64_t *events_left);

#endif
