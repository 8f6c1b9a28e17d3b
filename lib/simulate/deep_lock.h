/* The leap of a deep lock, over all its binds and unbinds up to the release or the motor's next
 * event. */
#ifndef FD_SIMULATE_DEEP_LOCK_H
#define FD_SIMULATE_DEEP_LOCK_H

#include "simulate/quasi_stationary.h"
#include "simulate/state.h"

/* A path of the chain, with all that decides its future. So a copy goes the same way. */
typedef struct {
    fd_stream stream;
    fd_birth_death chain;
    fd_linkers linkers;
} fd_chain_path;

typedef struct {
    double start, end;
    int first, last; /* cross-linkers at the start and the end; 0 is the release */
    fd_quasi_stationary law;

    /* The path in between, which is drawn only where it is sampled. */
    uint64_t key;
    double block_time;
    double body_block, tail_block; /* the blocks that the paths are in, or nan */
    fd_chain_path body, tail;
} fd_deep_lock;

/* Binds and unbinds a second, on average at zero load. */
static inline double fd_lock_jump_rate(const fd_model *model, int sites)
{
    return 2 * sites * model->k_on / (1 + model->odds);
}

/* Tries to leap a lock whose next jump has just been scheduled, to `motor_due` at the latest. If it
 * does not, the run goes on as if it had never tried. */
bool fd_deep_lock_leap(fd_deep_lock *leap, fd_state *state, const fd_birth_death *chain,
                       double motor_due);

/* The cross-linkers at a time in the leap, no earlier than the last one asked for. They do not
 * depend on which other times are asked for. */
int fd_deep_lock_linkers(fd_deep_lock *leap, double t);

#endif
