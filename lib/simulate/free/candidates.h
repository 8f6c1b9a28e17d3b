/* The candidate events of a free pair, and the moves that lead to them.
 *
 * The exact method is thinning (Lewis and Shedler 1979): candidates come as a Poisson process at
 * rates that bound the true ones, and each is kept with the probability true rate / bound. The
 * frozen method draws them at the true rates where the move starts.
 *
 * A move is drawn relative to its start and to the mean, so it stays good for as long as the rates
 * do. That lets moves be drawn in batches, as vector code. */
#ifndef FD_SIMULATE_FREE_CANDIDATES_H
#define FD_SIMULATE_FREE_CANDIDATES_H

#include "simulate/free/thinning_bound.h"
#include "simulate/state/state.h"

typedef struct {
    fd_waypoint at;
    double pick; /* uniform up to the total rate; infinite if the move ends with no event */
} fd_candidate;

enum { FD_MOVES = 32 };

typedef struct {
    _Alignas(FD_VECTOR_BYTES) double time[FD_MOVES];
    double relaxed[FD_MOVES], noise[FD_MOVES]; /* see ornstein_uhlenbeck.h */
    double pick[FD_MOVES];
    double idle_below[FD_MOVES]; /* a candidate at a lower overlap is surely rejected */
} fd_moves;

typedef struct {
    double stiffness; /* of the motor that it was made for */
    fd_ou ou;
    fd_thinning_bound bound;
    double step, motor, total; /* cumulative rates: steps, then attach or detach, then binds */
    int used;                  /* moves of the batch */
    fd_moves moves;
} fd_candidates;

void fd_candidates_reset(fd_candidates *candidates);

/* Finds the rates afresh, and drops the batch if they have changed. */
void fd_candidates_renew(fd_candidates *candidates, const fd_state *state);
void fd_candidates_refill(fd_candidates *candidates, fd_state *state);

/* After any change of the motor. */
static inline void fd_candidates_follow_motor(fd_candidates *candidates, const fd_state *state)
{
    fd_ou_centre(&candidates->ou, state->model, &state->motor);
    if (candidates->stiffness != state->motor.stiffness ||
        candidates->ou.mean > candidates->bound.highest_mean)
        fd_candidates_renew(candidates, state);
}

/* Where a move of the batch takes the pair. */
static FD_INLINE double fd_move_from(const fd_candidates *candidates, int move, double overlap)
{
    const fd_moves *moves = &candidates->moves;
    const double relaxed = moves->relaxed[move];
    return overlap * (1 - relaxed) + (candidates->ou.mean * relaxed + moves->noise[move]);
}

/* Thinning, for a candidate that is not the motor's. */
static FD_INLINE bool fd_candidate_binds(const fd_candidates *candidates, const fd_model *model,
                                         double overlap, double pick)
{
    return pick - candidates->motor < fd_bind_rate(model, 0, fd_sites(model, overlap));
}

/* The index of the next move. */
static inline int fd_candidates_next(fd_candidates *candidates, fd_state *state)
{
    if (!fd_thinning_bound_serves(&candidates->bound, state->overlap))
        fd_candidates_renew(candidates, state);
    if (candidates->used == FD_MOVES)
        fd_candidates_refill(candidates, state);
    return candidates->used;
}

#endif
