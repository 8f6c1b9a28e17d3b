#include "config.h"

#include "simulate/pace.h"

void fd_pace_reset(fd_pace *pace)
{
    pace->stiffness = NAN;
    pace->spring = (fd_spring){0};
}

static fd_ceiling frozen_ceiling(const fd_state *state)
{
    return (fd_ceiling){.sites = fd_sites(state->model, state->overlap),
                        .horizon = INFINITY,
                        .highest_start = -INFINITY,
                        .highest_mean = INFINITY};
}

void fd_pace_renew(fd_pace *pace, const fd_state *state)
{
    const fd_model *model = state->model;
    const fd_motor *motor = &state->motor;
    const bool same_spring = pace->stiffness == motor->stiffness;
    if (!same_spring)
        fd_spring_set(&pace->spring, model, motor);

    const bool exact = model->method == FD_METHOD_EXACT;
    const fd_motor_rates rates =
        exact ? fd_motor_rate_bounds(model, motor)
              : fd_motor_rates_at(model, motor, fd_motor_pull(motor, state->overlap));
    const double motor_rate = rates.step + rates.turnover;
    const fd_ceiling ceiling = exact
                                   ? fd_ceiling_at(model, &pace->spring, state->overlap, motor_rate)
                                   : frozen_ceiling(state);
    const double total = motor_rate + fd_bind_rate(model, 0, ceiling.sites);

    if (!same_spring || total != pace->total || ceiling.horizon != pace->ceiling.horizon)
        pace->used = FD_MOVES;
    pace->stiffness = motor->stiffness;
    pace->ceiling = ceiling;
    pace->step = rates.step;
    pace->motor = motor_rate;
    pace->total = total;
}

FD_VECTORISED static void shape_moves(fd_pace *pace, const fd_model *model, const double *waits,
                                      const uint64_t *coins, const double *normals)
{
    const fd_spring spring = pace->spring;
    const double total = pace->total, motor = pace->motor, horizon = pace->ceiling.horizon;
    const double mean_wait = 1 / total;
    /* A shade low, so that rounding cannot pass over a bind. */
    const double sites_per_rate = (1 - 1e-12) / model->k_on, spacing = (1 - 1e-12) * model->spacing;
    fd_moves *moves = &pace->moves;

    /* GCC makes vector code of these loops only while they are apart. */
#pragma omp simd
    for (int i = 0; i < FD_MOVES; i++) {
        moves->time[i] = fd_min(mean_wait * waits[i], horizon);
        moves->pick[i] = total * fd_uniform_of(coins[i]);
        moves->relaxed[i] = fd_spring_relaxed(&spring, moves->time[i]);
    }
#pragma omp simd
    for (int i = 0; i < FD_MOVES; i++) {
        moves->noise[i] = fd_spring_spread(&spring, moves->relaxed[i]) * normals[i];
        moves->pick[i] += moves->time[i] < horizon ? 0 : INFINITY;
    }
#pragma omp simd
    for (int i = 0; i < FD_MOVES; i++) {
        const double too_few = (moves->pick[i] - motor) * sites_per_rate;
        const double enough = too_few + 0.5 + 0x1p52; /* rounded to a whole number */
        moves->idle_below[i] = spacing * (enough - 0x1p52) - (too_few < 0 ? DBL_MAX : 0);
    }
}

void fd_pace_refill(fd_pace *pace, fd_state *state)
{
    fd_stream *stream = &state->stream;
    const size_t draw = fd_stream_take(stream, FD_MOVES);
    shape_moves(pace, state->model, stream->waits + draw, stream->coins + draw,
                fd_stream_normals(stream, FD_MOVES));
    pace->used = 0;
}
