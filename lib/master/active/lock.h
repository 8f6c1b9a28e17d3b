/* A whole lock as one move of the free pair, from its state at the binding to that at the release.
 */
#ifndef FD_MASTER_ACTIVE_LOCK_H
#define FD_MASTER_ACTIVE_LOCK_H

#include "master/active/ladder.h"
#include "master/mesh/mesh.h"

enum { FD_MAX_SAMPLES = 8 };

/* It keeps what the cells of a site share. Set the first four, and leave the rest zeros. */
typedef struct {
    const fd_rest_grid *grid;
    const fd_transform *s;
    bool stationary; /* s is 0, so a lock may last longer than a double can hold */
    int integrals;   /* as in fd_chain */

    /* A row for each state of the window. The columns are the same states, and then the integrals,
     * in units of exp(log_unit). */
    fd_matrix moves;
    double log_unit;

    /* The segment of the mesh that was solved last, and the ladder's release at points along it. */
    fd_interval segment;
    int samples;
    double sampled_at[FD_MAX_SAMPLES];
    fd_matrix sampled[FD_MAX_SAMPLES];

    /* Working memory. */
    fd_ladder ladder;
    fd_rung_solver solver;
    fd_matrix release;
    double *shrink;
    int *entries;
    size_t shrink_capacity, entries_capacity;
} fd_lock_solver;

/* Fills `moves` for a cell with sites, given the motor in each state. False if memory ran out. */
bool fd_lock_solve(fd_lock_solver *lock, const fd_volume *cell, fd_window window,
                   const fd_bound_motor *motors);
void fd_lock_free(fd_lock_solver *lock);

/* About what that costs, in arithmetic operations at each node. */
double fd_lock_work(const fd_rest_grid *grid, const fd_volume *cell, fd_window window);

#endif
