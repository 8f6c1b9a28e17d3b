/* Finite volumes for the master equation. Positions are counted from overlap0. Faces lie on 0 and
 * wherever the number of sites changes, and cells shrink towards those faces. */
#ifndef FD_MASTER_MESH_MESH_H
#define FD_MASTER_MESH_MESH_H

#include "model/model.h"

typedef struct {
    double left, right;
} fd_interval;

typedef struct {
    double left, width;
    int sites;

    /* The segment between two such faces that it lies in, and the number of cells in that. */
    int siblings;
    fd_interval segment;

    /* The solution. */
    double mass, locked, linkers; /* sums over n of p, of p where n > 0, and of n p */
} fd_volume;

typedef struct {
    fd_volume *cells;
    size_t count, capacity;
    fd_interval domain;
    size_t origin; /* the first cell to the right of 0 */
    double states; /* cells, times the numbers of cross-linkers that each can hold */
} fd_mesh;

typedef struct {
    fd_interval domain; /* with 0 inside it */
    double widest;
    bool graded; /* whether cells shrink towards the sites */
} fd_mesh_plan;

static inline double fd_volume_centre(const fd_volume *cell)
{
    return cell->left + cell->width / 2;
}

/* The diffusion coefficient of a free pair's overlap. */
static inline double fd_diffusion(const fd_model *model)
{
    return 2 * model->kT / model->eta;
}

/* The standard deviation of a pair that never locks. */
double fd_free_spread(const fd_model *model, double t);

/* The most by which cross-linkers alone can shift the overlap either way, given for ever. */
fd_interval fd_binding_shifts(const fd_model *model);

/* Lays cells by the plan, and then cuts each into `parts`. It replaces what the mesh held. FD_ESIZE
 * means too many states. */
fd_status fd_mesh_build(fd_mesh *mesh, const fd_model *model, const fd_mesh_plan *plan, int parts);

void fd_mesh_free(fd_mesh *mesh);

#endif
