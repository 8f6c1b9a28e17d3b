/* The first event of a lock, by the direct method (Gillespie 1977). Most locks end with it, so it
 * is drawn with no tables. The motor takes part with candidates at the bounds of its rates. */
#ifndef FD_SIMULATE_LOCKED_FIRST_EVENT_H
#define FD_SIMULATE_LOCKED_FIRST_EVENT_H

#include "simulate/state/state.h"

typedef struct {
    double wait;
    double pick; /* uniform up to the total rate: the motor's candidates, a bind, the release */
    bool releases;
} fd_first_event;

/* For a lock at this overlap, from this draw of the stream. */
static FD_INLINE fd_first_event fd_first_event_at(const fd_state *state, double overlap,
                                                  size_t draw)
{
    const fd_model *model = state->model;
    const int sites = fd_sites(model, overlap);
    const double load = fd_load(model, overlap, fd_motor_pull(&state->motor, overlap));
    const fd_motor_rates bounds = fd_motor_rate_bounds(model, &state->motor);
    const double others = bounds.step + bounds.turnover + fd_bind_rate(model, 1, sites);
    const double total = others + fd_unbind_rate(model, 1, sites, load);
    const double pick = state->stream.coins[draw] * total;
    return (fd_first_event){state->stream.waits[draw] / total, pick, pick >= others};
}

#endif
