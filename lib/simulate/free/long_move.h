/* A free pair that is held far from its first site would reject thousands of candidates for each
 * bind. A long move takes it to the bind at once, or to the motor's next candidate. This file
 * chooses when that pays, and how it is drawn: by a search of the path (rare_bind.h), which for a
 * very long move hands over to the slowest mode (slowest_mode.h). */
#ifndef FD_SIMULATE_FREE_LONG_MOVE_H
#define FD_SIMULATE_FREE_LONG_MOVE_H

#include "simulate/free/candidates.h"
#include "simulate/free/slowest_mode.h"

typedef enum { FD_MODE_UNSOLVED, FD_MODE_SOLVED, FD_MODE_USELESS } fd_mode_status;

typedef struct {
    fd_bind_profile profile;
    double reach; /* 0 if no long move pays */
    fd_mode_status status;
} fd_known_profile;

enum { FD_KNOWN_PROFILES = 256 };

/* What has been worked out for recent profiles. It depends on the profile alone, so it serves any
 * run of any model, and changes none. */
typedef struct {
    fd_known_profile profiles[FD_KNOWN_PROFILES];
    fd_slowest_mode modes[FD_KNOWN_PROFILES];
} fd_profile_cache;

void fd_profile_cache_init(fd_profile_cache *cache);

/* Draws a long move if that is cheaper than thinning, for a pair whose binds are rare. It ends at a
 * candidate event, or with an infinite pick. */
bool fd_long_move(fd_profile_cache *cache, const fd_candidates *candidates, fd_state *state,
                  fd_candidate *end);

/* The overlap at a time in a long move, which is known to hold no bind. */
double fd_long_move_bridge(const fd_move *move, double t, fd_stream *stream);

#endif
