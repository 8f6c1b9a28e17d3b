/* A free spell is the thinning of direct.c, made faster in three ways.
 *
 *  1. The bound on binding counts only the sites that the pair can reach (thinning_bound.h).
 *  2. Moves are drawn in batches (candidates.h), and start_move runs through those that change
 *     nothing in one tight loop.
 *  3. Where binds are rare, one long move replaces thousands (long_move.h). */
#include "simulate/free/spell.h"

#include "simulate/locked/first_event.h"

static inline fd_candidates *candidates_for_motor(fd_spell *spell, const fd_state *state)
{
    fd_candidates *candidates = &spell->candidates[state->motor.attached];
    fd_candidates_follow_motor(candidates, state);
    return candidates;
}

/* A brief lock is one that ends at its first event. The pair goes on from the same overlap, so the
 * lock only delays its path. Unless the run is watched, it is passed over within the free spell, on
 * the same draws as if it had been begun and released. False for any other candidate. */
static FD_INLINE bool pass_brief_lock(const fd_candidates *candidates, fd_state *state,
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

/* Starts the next move. Those that end by `until` and change nothing are made at once. */
static FD_INLINE void start_move(fd_spell *spell, fd_candidates *candidates, fd_state *state,
                                 double until)
{
    /* A pause can fall after any move. So that it changes nothing, a long move is only considered
     * where the loop below stops in any case. */
    spell->is_long = fd_binds_are_rare(state->model, &candidates->ou) &&
                     (spell->is_long || candidates->used == FD_MOVES ||
                      !fd_thinning_bound_serves(&candidates->bound, state->overlap)) &&
                     fd_long_move(&spell->profiles, candidates, state, &spell->next);
    if (spell->is_long)
        return;

    const fd_moves *moves = &candidates->moves;
    const int first = fd_candidates_next(candidates, state);
    fd_waypoint from, to = {state->t, state->overlap};
    int i = first;
    for (;; i++) {
        from = to;
        to.t += moves->time[i];
        to.overlap = fd_move_from(candidates, i, from.overlap);
        if (to.t > until || i == FD_MOVES - 1 ||
            !fd_thinning_bound_serves(&candidates->bound, to.overlap))
            break;
        if (to.overlap >= moves->idle_below[i] &&
            !pass_brief_lock(candidates, state, &to, moves->pick[i], until))
            break;
    }
    candidates->used = i + 1;
    state->events_left -= i - first;
    state->t = from.t;
    state->overlap = from.overlap;
    spell->next = (fd_candidate){to, moves->pick[i]};
}

/* The pick chooses the kind of candidate. The exact method then thins by what is left of it,
 * against the true rate; the frozen method keeps all but a bind that finds no site. */
static inline fd_event settle_candidate(const fd_candidates *candidates, fd_state *state,
                                        double pick)
{
    const fd_model *model = state->model;
    const bool frozen = model->method == FD_METHOD_FROZEN;
    if (pick < candidates->motor)
        return frozen ? fd_state_move_motor(state, pick < candidates->step)
                      : fd_state_thin_motor(state, candidates->step, pick);
    const bool kept = frozen ? fd_sites(model, state->overlap) > 0
                             : fd_candidate_binds(candidates, model, state->overlap, pick);
    return kept ? FD_EVENT_LOCK : FD_EVENT_NONE;
}

void fd_spell_begin(fd_spell *spell, fd_state *state, double until)
{
    spell->is_long = false;
    start_move(spell, candidates_for_motor(spell, state), state, until);
}

double fd_spell_overlap(const fd_spell *spell, fd_state *state, double t)
{
    const fd_move move = {.model = state->model,
                          .ou = &spell->candidates[state->motor.attached].ou,
                          .from = {state->t, state->overlap},
                          .to = spell->next.at,
                          .draw_between = spell->is_long ? fd_long_move_bridge : NULL};
    return fd_bridge_sample(&state->bridge, move, t);
}

void fd_spell_reset(fd_spell *spell)
{
    fd_candidates_reset(&spell->candidates[0]);
    fd_candidates_reset(&spell->candidates[1]);
}

fd_event fd_spell_advance(fd_spell *spell, fd_state *state, double until)
{
    fd_candidates *candidates = &spell->candidates[state->motor.attached];
    while (state->events_left >= 0) {
        if (spell->next.at.t > until)
            return FD_EVENT_NONE;
        state->events_left--;
        state->t = spell->next.at.t;
        state->overlap = spell->next.at.overlap;

        const fd_event event = settle_candidate(candidates, state, spell->next.pick);
        if (event == FD_EVENT_LOCK)
            return event;
        if (event != FD_EVENT_NONE)
            candidates = candidates_for_motor(spell, state);
        const bool reported = event != FD_EVENT_NONE && fd_state_shows_motor(state);
        start_move(spell, candidates, state, reported ? -INFINITY : until);
        if (reported)
            return event;
    }
    return FD_EVENT_EXHAUSTED;
}
