/* The means and the distribution of the active dipole. */
#ifndef FD_MASTER_ACTIVE_ACTIVE_H
#define FD_MASTER_ACTIVE_ACTIVE_H

#include "master/mesh/means.h"
#include "master/mesh/mesh.h"

/* The means at ascending times above 0. At t = inf, those that add up are rates instead. */
fd_status fd_active_means(const fd_model *model, const double *times, size_t count,
                          const fd_master_options *options, fd_means *means);

/* The means at one time, and the mass of each cell of a mesh, which starts as zeros. */
fd_status fd_active_distribution(const fd_model *model, double t, double tolerance, fd_means *means,
                                 fd_mesh *mesh);

#endif
