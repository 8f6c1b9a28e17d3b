/* The rest of a lock, from a moment when the motor is off. Whenever it attaches it starts with no
 * strain, so it stays on one ladder: 0, step, 2 step, and so on to stall or the filament's end. */
#ifndef FD_MASTER_ACTIVE_LADDER_H
#define FD_MASTER_ACTIVE_LADDER_H

#include "master/active/rung.h"

/* A new one is all zeros. */
typedef struct {
    fd_bound_motor *rungs;
    int count;
    size_t capacity;

    /* Working memory. */
    fd_rung_solver solver;
    fd_matrix system, levels, paths[2];
} fd_ladder;

/* Lays the rungs of a lock at x, up to the strain `highest` at most. False if memory ran out. */
bool fd_ladder_lay(fd_ladder *ladder, const fd_model *model, double x, double highest);
void fd_ladder_free(fd_ladder *ladder);

/* Two ways to the same `release`, which has a row for each number of cross-linkers at the start.
 * Its columns are the transforms of the release with no motor, of that on each rung, and of the
 * integrals until then. Each is false if memory ran out.
 *
 * The first costs the cube of the cross-linkers, and the second the cube of the rungs. The second
 * also takes locks that outlast the largest double: at each n, it multiplies its integrals by
 * shrink[n - 1]. */
bool fd_ladder_by_rungs(fd_ladder *ladder, const fd_chain *chain, fd_matrix *release);
bool fd_ladder_by_levels(fd_ladder *ladder, const fd_chain *chain, const double *shrink,
                         fd_matrix *release);

/* Their costs, in arithmetic operations at each node. */
double fd_work_by_rungs(double top, double rungs);
double fd_work_by_levels(double top, double rungs);

#endif
