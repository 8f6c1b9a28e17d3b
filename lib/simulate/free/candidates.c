#include "simulate/free/candidates.h"

void fd_candidates_reset(fd_candidates *candidates)
{
    candidates->stiffness = NAN;
    candidates->ou = (fd_ou){0};
}

/* The sites at the start, in the shape of a bound that serves no second move. */
static fd_thinning_bound frozen_bound(const fd_state *state)
{
    return (fd_thinning_bound){.sites = fd_sites(state->model, fd_state_frozen_overlap(state)),
                               .horizon = INFINITY,
                               .highest_start = -INFINITY,
                               .highest_mean = INFINITY};
}

void fd_candidates_renew(fd_candidates *candidates, const fd_state *state)
{
    const fd_model *model = state->model;
    const fd_motor *motor = &state->motor;
    const bool same_process = candidates->stiffness == motor->stiffness;
    if (!same_process)
        fd_ou_set(&candidates->ou, model, motor);

    const bool exact = model->method != FD_METHOD_FROZEN;
    const fd_motor_rates rates =
        exact
            ? fd_motor_rate_bounds(model, motor)
            : fd_motor_rates_at(model, motor, fd_motor_pull(motor, fd_state_frozen_overlap(state)));
    const double motor_rate = rates.step + rates.turnover;
    const fd_thinning_bound bound =
        exact ? fd_thinning_bound_at(model, &candidates->ou, state->overlap, motor_rate)
              : frozen_bound(state);
    const double total = motor_rate + fd_bind_rate(model, 0, bound.sites);

    if (!same_process || total != candidates->total || bound.horizon != candidates->bound.horizon)
        candidates->used = FD_MOVES;
    candidates->stiffness = motor->stiffness;
    candidates->bound = bound;
    candidates->step = rates.step;
    candidates->motor = motor_rate;
    candidates->total = total;
}

FD_VECTORISED static void shape_moves(fd_candidates *candidates, const fd_model *model,
                                      const double *waits, const double *coins,
                                      const double *normals)
{
    const fd_ou ou = candidates->ou;
    const double total = candidates->total, motor = candidates->motor,
                 horizon = candidates->bound.horizon;
    const double mean_wait = 1 / total;
    /* A shade low, so that rounding cannot pass over a bind. */
    const double sites_per_rate = (1 - 1e-12) / model->k_on, spacing = (1 - 1e-12) * model->spacing;
    fd_moves *moves = &candidates->moves;

    /* GCC makes vector code of these loops only while they are apart. */
#pragma omp simd
    for (int i = 0; i < FD_MOVES; i++) {
        moves->time[i] = fd_min(mean_wait * waits[i], horizon);
        moves->pick[i] = total * coins[i];
        moves->relaxed[i] = fd_ou_relaxed(&ou, moves->time[i]);
    }
#pragma omp simd
    for (int i = 0; i < FD_MOVES; i++) {
        moves->noise[i] = fd_ou_spread(&ou, moves->relaxed[i]) * normals[i];
        moves->pick[i] += moves->time[i] < horizon ? 0 : INFINITY;
    }
    /* A bind is kept if the sites are more than `too_few`. Adding 2^52 rounds to a whole number
     * with no call. A candidate of the motor has too_few < 0, and is never rejected here. */
#pragma omp simd
    for (int i = 0; i < FD_MOVES; i++) {
        const double too_few = (moves->pick[i] - motor) * sites_per_rate;
        const double enough = too_few + 0.5 + 0x1p52;
        moves->idle_below[i] = spacing * (enough - 0x1p52) - (too_few < 0 ? DBL_MAX : 0);
    }
}

void fd_candidates_refill(fd_candidates *candidates, fd_state *state)
{
    fd_stream *stream = &state->stream;
    const size_t draw = fd_stream_take(stream, FD_MOVES);
    shape_moves(candidates, state->model, stream->waits + draw, stream->coins + draw,
                fd_stream_normals(stream, FD_MOVES));
    candidates->used = 0;
}
