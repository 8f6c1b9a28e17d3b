/* The number of cross-linkers in a lock: a birth-death chain at fixed sites and load. Most events
 * of most runs happen here. */
#ifndef FD_SIMULATE_CHAIN_H
#define FD_SIMULATE_CHAIN_H

#include "simulate/random.h"

/* What a run draws on. */
typedef struct {
    fd_stream stream;
    const fd_ziggurats *ziggurats;
    int64_t events_left;
} fd_supply;

static inline fd_supply fd_supply_open(uint64_t key, const fd_ziggurats *ziggurats, uint64_t events)
{
    return (fd_supply){fd_stream_open(key), ziggurats,
                       events < INT64_MAX ? (int64_t)events : INT64_MAX};
}

typedef struct {
    double mean_wait;
    uint64_t bind_below; /* 63 random bits under this make the next jump a bind */
    uint64_t tag;        /* the epoch of the chain plus the number bound, if this is up to date */
    uint64_t padding;
} fd_jump_law;

enum { FD_CHAIN_WINDOW = 64 };

/* The rates are worked out when a number is first reached, and kept under that number modulo the
 * window. A new chain must be zeroed. */
typedef struct {
    const fd_model *model;
    int sites;
    double load;
    uint64_t epoch;
    fd_jump_law laws[FD_CHAIN_WINDOW];
} fd_chain;

typedef struct {
    int bound;
    double due; /* the time of the next jump, or of the release once none is bound */
} fd_linkers;

void fd_chain_set(fd_chain *chain, const fd_model *model, int sites, double load);

/* Draws when the next jump after `now` is due. */
void fd_chain_schedule(fd_chain *chain, fd_linkers *linkers, double now, fd_supply *supply);

/* Makes the jumps due up to `until`. It stops early at the release, or when no events are left. */
void fd_chain_advance(fd_chain *chain, fd_linkers *linkers, double until, fd_supply *supply);

#endif
