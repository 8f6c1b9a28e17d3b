/* When a free pair leaps, and by which of the two methods: a search (rare_bind.h), or a search and
 * then the slowest mode (fokker_planck.h). */
#ifndef FD_SIMULATE_FREE_FREE_LEAP_H
#define FD_SIMULATE_FREE_FREE_LEAP_H

#include "simulate/free/candidates.h"
#include "simulate/free/fokker_planck.h"

typedef enum { FD_MODE_UNSOLVED, FD_MODE_SOLVED, FD_MODE_USELESS } fd_mode_status;

typedef struct {
    fd_sink sink;
    double reach; /* 0 if no leap pays */
    fd_mode_status status;
} fd_known_sink;

enum { FD_KNOWN_SINKS = 256 };

/* What has been worked out for recent sinks. It depends on the sink alone, so it serves any run of
 * any model, and changes none. */
typedef struct {
    fd_known_sink sinks[FD_KNOWN_SINKS];
    fd_slowest_mode modes[FD_KNOWN_SINKS];
} fd_sink_cache;

void fd_sink_cache_init(fd_sink_cache *cache);

/* Draws a leap if that is cheaper than thinning, for a pair whose binds are rare. It ends at a
 * candidate event, or with an infinite pick. */
bool fd_free_leap(fd_sink_cache *cache, const fd_candidates *candidates, fd_state *state,
                  fd_candidate *end);

/* The overlap at a time between two waypoints of a leap. */
double fd_free_leap_bridge(const fd_model *model, const fd_ou *ou, fd_waypoint from, fd_waypoint to,
                           double t, fd_stream *stream);

#endif
