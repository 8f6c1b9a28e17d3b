#include "simulate/free/brief_locks.h"

/* Where each move of a batch ends, and the rates of the first event of a lock there. Both rates
 * are 0 for a candidate that is rejected. `others` is infinite where the passing must stop. */
typedef struct {
    _Alignas(FD_VECTOR_BYTES) double overlap[FD_MOVES];
    double others[FD_MOVES], total[FD_MOVES];
    double divisor[FD_MOVES]; /* of the wait: the total, or infinity for no wait */
} arrivals;

FD_VECTORISED static void find_rates(arrivals *at, const fd_candidates *restrict candidates,
                                     const fd_state *state)
{
    /* Copies, which the compiler knows that the loops do not change. */
    const fd_model model = *state->model;
    const fd_motor motor = state->motor;
    const fd_thinning_bound bound = candidates->bound;
    const double motor_rate = candidates->motor, *picks = candidates->moves.pick;
#pragma omp simd
    for (int i = 0; i < FD_MOVES; i++) {
        at->others[i] = fd_first_others(&model, motor_rate, at->overlap[i]);
        at->total[i] = at->others[i] + fd_first_release(&model, &motor, at->overlap[i]);
    }
#pragma omp simd
    for (int i = 0; i < FD_MOVES; i++) {
        const double overlap = at->overlap[i], others = at->others[i], total = at->total[i];
        const bool binds = fd_candidate_binds(candidates, &model, overlap, picks[i]);
        const double stop = (picks[i] < motor_rate ? INFINITY : 0) +
                            (overlap < bound.lowest_start ? INFINITY : 0) +
                            (overlap > bound.highest_start ? INFINITY : 0);
        at->others[i] = (binds ? others : 0) + stop;
        at->total[i] = binds ? total : 0;
        at->divisor[i] = binds ? total : INFINITY;
    }
}

void fd_pass_brief_locks(fd_candidates *candidates, fd_state *state, double until)
{
    arrivals at;
    double overlap = state->overlap;
    for (int i = 0; i < FD_MOVES; i++)
        at.overlap[i] = overlap = fd_move_from(candidates, i, overlap);
    find_rates(&at, candidates, state);

    /* No branch here asks whether a move binds, since no processor could predict that. The last
     * draw of the block has a wait of nan, and so ends the loop. */
    fd_stream *stream = &state->stream;
    size_t draw = stream->at.drawn;
    double t = state->t;
    int made = 0;
    for (; made < FD_MOVES - 1; made++) {
        const double free_again =
            t + candidates->moves.time[made] + stream->waits[draw] / at.divisor[made];
        if (stream->coins[draw] * at.total[made] < at.others[made] || !(free_again <= until))
            break;
        t = free_again;
        draw += at.total[made] > 0;
    }
    const size_t locks = draw - stream->at.drawn;
    stream->at.drawn = draw;
    state->t = t;
    state->overlap = made > 0 ? at.overlap[made - 1] : state->overlap;
    state->locks += locks;
    state->events_left -= made + (int64_t)locks;
    candidates->used = made;
}
