/* Finite volumes for the master equation. Positions are counted from overlap0. Faces lie on 0 and
 * wherever the number of sites changes, and cells shrink towards those faces. */
#ifndef FD_MASTER_MESH_H
#define FD_MASTER_MESH_H

#include "model/model.h"

typedef struct {
    double left, width;
    int sites;

    /* The solution. */
    double mass, locked, linkers; /* sums over n of p, of p where n > 0, and of n p */
} fd_volume;

typedef struct {
    fd_volume *cells;
    size_t count, capacity;
    size_t origin; /* the first cell to the right of 0 */
} fd_mesh;

static inline double fd_volume_centre(const fd_volume *cell)
{
    return cell->left + cell->width / 2;
}

/* The standard deviation of a pair that never locks. */
double fd_free_spread(const fd_model *model, double t);

/* Covers all that the pair can reach by time t, with cells no wider than `widest`, and then cuts
 * each into `parts`. It replaces what the mesh held. FD_ESIZE means too many states. */
fd_status fd_mesh_build(fd_mesh *mesh, const fd_model *model, double t, double widest, int parts);

void fd_mesh_free(fd_mesh *mesh);

#endif
