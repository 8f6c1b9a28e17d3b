/* The two ways to fill a mesh with the distribution of the passive dipole. */
#ifndef FD_MASTER_PASSIVE_DISTRIBUTION_H
#define FD_MASTER_PASSIVE_DISTRIBUTION_H

#include "laplace/contour.h"
#include "master/mesh/mesh.h"

fd_status fd_passive_transient(fd_mesh *mesh, const fd_model *model, const fd_contour *contour,
                               double t);
void fd_passive_stationary(fd_mesh *mesh, const fd_model *model);

/* The energy of the tethers at x from overlap0, in kT. */
static inline double fd_tether_energy(const fd_model *model, double x)
{
    return fd_stored_energy(model, model->overlap0 + x) / model->kT;
}

#endif
