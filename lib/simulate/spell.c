#include "simulate/spell.h"

/* A leap costs about as much as this many moves, and a move that needs a new bound as this many. */
static const double leap_cost = 25, renewal_cost = 4;

/* Solving for the slowest mode costs about as much as this many leaps. */
enum { SOLVING_COST = 64 };

static inline fd_candidates *candidates_for_motor(fd_spell *spell, const fd_state *state)
{
    fd_candidates *candidates = &spell->candidates[state->motor.attached];
    fd_candidates_follow_motor(candidates, state);
    return candidates;
}

static const fd_slowest_mode *known_mode(fd_leap_memory *memory, const fd_bind_search *search)
{
    if (memory->mean != search->ou->mean || memory->sd != search->ou->sd) {
        memory->mean = search->ou->mean;
        memory->sd = search->ou->sd;
        memory->leaps = 0;
        memory->solved = false;
    }
    if (memory->leaps < SOLVING_COST && ++memory->leaps == SOLVING_COST)
        memory->solved = fd_slowest_mode_solve(&memory->mode, search);
    return memory->solved ? &memory->mode : NULL;
}

/* Starts a leap if that is cheaper than thinning. It ends at a bind or at the motor's next
 * candidate, and without the slowest mode no later than the reach of the search. */
static bool start_leap(fd_spell *spell, const fd_candidates *candidates, fd_state *state)
{
    const fd_model *model = state->model;
    const fd_ou *ou = &candidates->ou;
    /* So near a site, thinning is likely to find a bind soon. */
    const bool near = !spell->leaping && state->overlap > model->spacing - ou->sd / 2;
    const double moves = candidates->total + renewal_cost / candidates->bound.horizon;
    if (near || model->method != FD_METHOD_EXACT || moves <= leap_cost * candidates->motor)
        return false;
    fd_bind_search search = fd_bind_search_of(model, ou, &state->stream);
    const double reach = fd_bind_search_reach(&search);
    if (moves <= leap_cost * (candidates->motor + 1 / reach))
        return false;

    const double wait = fd_stream_exponential(&state->stream) / candidates->motor;
    const fd_slowest_mode *mode =
        wait < reach ? NULL : known_mode(&spell->memories[state->motor.attached], &search);
    spell->next = (fd_waypoint){state->t, state->overlap};
    const bool binds = mode ? fd_slowest_mode_leap(mode, &search, &spell->next, wait)
                            : fd_bind_search_leap(&search, &spell->next, fd_min(wait, reach));
    if (binds)
        spell->pick = candidates->motor; /* the lowest pick of a bind, which is always kept */
    else if (mode || wait < reach)
        spell->pick = candidates->motor * fd_stream_uniform(&state->stream);
    else
        spell->pick = INFINITY;
    state->events_left -= search.stretches;
    return true;
}

/* Starts the next move. Those that end by `until` and surely come to nothing are made at once. */
static FD_INLINE void start_move(fd_spell *spell, fd_candidates *candidates, fd_state *state,
                                 double until)
{
    /* A pause can fall after any move. So that it changes nothing, a leap is only considered where
     * the loop below stops in any case. */
    spell->leaping = fd_binds_are_rare(state->model, &candidates->ou) &&
                     (spell->leaping || candidates->used == FD_MOVES ||
                      !fd_thinning_bound_serves(&candidates->bound, state->overlap)) &&
                     start_leap(spell, candidates, state);
    if (spell->leaping)
        return;

    const fd_moves *moves = &candidates->moves;
    const int first = fd_candidates_next(candidates, state);
    const double mean = candidates->ou.mean;
    fd_waypoint from, to = {state->t, state->overlap};
    int i = first;
    for (;; i++) {
        from = to;
        to.t += moves->time[i];
        to.overlap =
            from.overlap * (1 - moves->relaxed[i]) + (mean * moves->relaxed[i] + moves->noise[i]);
        if (to.overlap >= moves->idle_below[i] || to.t > until || i == FD_MOVES - 1 ||
            !fd_thinning_bound_serves(&candidates->bound, to.overlap))
            break;
    }
    candidates->used = i + 1;
    state->events_left -= i - first;
    state->t = from.t;
    state->overlap = from.overlap;
    spell->pick = moves->pick[i];
    spell->next = to;
}

/* The pick chooses the kind of candidate. The exact method then thins by what is left of it,
 * against the true rate; the frozen method keeps all but a bind that finds no site. */
static inline fd_event settle_candidate(const fd_candidates *candidates, fd_state *state,
                                        double pick)
{
    const fd_model *model = state->model;
    const bool frozen = model->method == FD_METHOD_FROZEN;
    if (pick >= candidates->motor) {
        const int sites = fd_sites(model, state->overlap);
        const bool binds =
            frozen ? sites > 0 : pick - candidates->motor < fd_bind_rate(model, 0, sites);
        return binds ? FD_EVENT_LOCK : FD_EVENT_NONE;
    }
    const bool steps = pick < candidates->step;
    if (!frozen && state->motor.attached) {
        const double pull = fd_motor_pull(&state->motor, state->overlap);
        if (steps ? pick >= fd_step_rate(model, pull)
                  : pick - candidates->step >= fd_detach_rate(model, pull))
            return FD_EVENT_NONE;
    }
    return fd_state_move_motor(state, steps);
}

void fd_spell_begin(fd_spell *spell, fd_state *state)
{
    spell->leaping = false;
    start_move(spell, candidates_for_motor(spell, state), state, -INFINITY);
}

void fd_spell_begin_run(fd_spell *spell, fd_state *state)
{
    fd_candidates_reset(&spell->candidates[0]);
    fd_candidates_reset(&spell->candidates[1]);
    spell->memories[0].mean = spell->memories[1].mean = NAN;
    fd_spell_begin(spell, state);
}

fd_event fd_spell_advance(fd_spell *spell, fd_state *state, double until)
{
    fd_candidates *candidates = &spell->candidates[state->motor.attached];
    while (state->events_left >= 0) {
        if (spell->next.t > until)
            return FD_EVENT_NONE;
        state->events_left--;
        state->t = spell->next.t;
        state->overlap = spell->next.overlap;

        const fd_event event = settle_candidate(candidates, state, spell->pick);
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
