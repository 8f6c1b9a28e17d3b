/* Ways in which a run can leave the range where its overlap tells of the ratchet. */
#ifndef FD_SIMULATE_STATE_LIMITS_H
#define FD_SIMULATE_STATE_LIMITS_H

#include "model/ends.h"
#include "simulate/state/state.h"

typedef enum { FD_AT_THE_ENDS, FD_COME_APART, FD_PUSHED_PAST, FD_LIMITS } fd_limit;

typedef struct {
    bool met[FD_LIMITS];
} fd_limits;

/* Whether the way back to an edge of the filaments takes more work than noise is likely to do. */
static inline bool fd_is_held_from(const fd_model *model, double edge, double overlap)
{
    const double unlikely_work = 5 * model->kT;
    return fd_stored_energy(model, edge) - fd_stored_energy(model, overlap) > unlikely_work;
}

/* Adds the limits that the run meets at this overlap. */
static inline void fd_limits_add(fd_limits *limits, const fd_state *state, double overlap)
{
    const fd_model *model = state->model;
    limits->met[FD_AT_THE_ENDS] |= state->has_stepped_to_end && fd_is_at_ends(model, overlap);
    limits->met[FD_COME_APART] |= overlap < 0 && fd_is_held_from(model, 0, overlap);
    limits->met[FD_PUSHED_PAST] |=
        overlap > model->length && fd_is_held_from(model, model->length, overlap);
}

#endif
