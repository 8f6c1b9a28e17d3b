/* The law of the passive dipole on one mesh. */
#ifndef FD_MASTER_LAW_H
#define FD_MASTER_LAW_H

#include <math.h>

#include "master/mesh.h"

typedef struct {
    double mean, variance; /* of the overlap, from overlap0 */
    double linkers, locked;
} fd_law_moments;

/* Builds the mesh, as fd_mesh_build does, and fills in the solution of every cell. */
fd_status fd_law_solve(fd_mesh *mesh, const fd_model *model, double t, double widest, int parts,
                       fd_law_moments *moments);

/* The larger difference, of the means or of the spreads. */
double fd_law_distance(fd_law_moments a, fd_law_moments b);

/* The two ways to fill a mesh. */
fd_status fd_transient_law(fd_mesh *mesh, const fd_model *model, double t);
void fd_stationary_law(fd_mesh *mesh, const fd_model *model);

/* The energy of the tethers at x from overlap0, in kT. */
static inline double fd_tether_energy(const fd_model *model, double x)
{
    return model->k_tether * x * x / (4 * model->kT);
}

#endif
