/* How the moves of a free pair are drawn. The exact method draws candidate events at rates that
 * bound the true ones. The frozen method draws them at the rates where the move starts.
 *
 * A move is drawn relative to its start and to the mean, so it stays good for as long as the rates
 * do. Moves are drawn in batches, as vector code. */
#ifndef FD_SIMULATE_PACE_H
#define FD_SIMULATE_PACE_H

#include "simulate/ceiling.h"
#include "simulate/state.h"

enum { FD_MOVES = 16 };

typedef struct {
    double time[FD_MOVES], relaxed[FD_MOVES], noise[FD_MOVES];
    double pick[FD_MOVES]; /* uniform up to the total rate; infinite if the horizon comes first */
    double idle_below[FD_MOVES]; /* a move that ends under this surely comes to nothing */
} fd_moves;

typedef struct {
    double stiffness; /* of the motor that it was made for */
    fd_spring spring;
    fd_ceiling ceiling;
    double step, motor, total; /* cumulative rates: steps, then attach or detach, then binds */
    int used;
    fd_moves moves;
} fd_pace;

/* Before each run, so that none depends on another. */
void fd_pace_reset(fd_pace *pace);

void fd_pace_renew(fd_pace *pace, const fd_state *state);
void fd_pace_refill(fd_pace *pace, fd_state *state);

/* After any change of the motor. */
static inline void fd_pace_follow_motor(fd_pace *pace, const fd_state *state)
{
    fd_spring_centre(&pace->spring, state->model, &state->motor);
    if (pace->stiffness != state->motor.stiffness || pace->spring.mean > pace->ceiling.highest_mean)
        fd_pace_renew(pace, state);
}

/* The index of the next move. */
static inline int fd_pace_next(fd_pace *pace, fd_state *state)
{
    if (!fd_ceiling_serves(&pace->ceiling, state->overlap))
        fd_pace_renew(pace, state);
    if (pace->used == FD_MOVES)
        fd_pace_refill(pace, state);
    return pace->used;
}

#endif
