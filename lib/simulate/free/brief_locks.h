/* Locks that end at their first event. The pair goes on from the same overlap, so such a lock only
 * delays its path. Unless the run is watched they are passed over within the free spell, on the
 * same draws as if each had been begun and released. */
#ifndef FD_SIMULATE_FREE_BRIEF_LOCKS_H
#define FD_SIMULATE_FREE_BRIEF_LOCKS_H

#include "simulate/free/candidates.h"
#include "simulate/locked/first_event.h"

/* Passes over a candidate that is a bind, if its lock is brief and ends by `until`. */
static FD_INLINE bool fd_pass_brief_lock(const fd_candidates *candidates, fd_state *state,
                                         fd_waypoint *at, double pick, double until)
{
    if (pick < candidates->motor || state->watched ||
        !fd_candidate_binds(candidates, state->model, at->overlap, pick))
        return false;
    const fd_first_event first =
        fd_first_event_at(state, at->overlap, fd_stream_peek(&state->stream, 1));
    if (!first.releases || at->t + first.wait > until)
        return false;
    fd_stream_take(&state->stream, 1);
    state->events_left--;
    state->locks++;
    at->t += first.wait;
    return true;
}

/* The same for a new batch with many binds, by vector code. It makes the moves up to the first
 * that does anything else or ends after `until`, and never the last of the batch. */
void fd_pass_brief_locks(fd_candidates *candidates, fd_state *state, double until);

#endif
