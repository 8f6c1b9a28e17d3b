/* The distribution of the passive dipole. */
#ifndef FD_MASTER_PASSIVE_PASSIVE_H
#define FD_MASTER_PASSIVE_PASSIVE_H

#include "laplace/contour.h"
#include "master/mesh/means.h"
#include "master/mesh/mesh.h"

typedef struct {
    const fd_model *model;
    double t;
    fd_contour contour;
    double inversion_error; /* nm */
    fd_mesh mesh;
} fd_passive;

/* Finds a contour that suits this dipole at a time t > 0. Close it whatever the status. */
fd_status fd_passive_open(fd_passive *dipole, const fd_model *model, double t, double tolerance);
void fd_passive_close(fd_passive *dipole);

/* Builds the mesh, as fd_mesh_build does, and fills in the solution of every cell. */
fd_status fd_passive_on_mesh(fd_passive *dipole, double widest, int parts, fd_means *means);

/* Refines until the error is within the tolerance, or no finer mesh is affordable. */
fd_status fd_passive_refine(fd_passive *dipole, double tolerance, fd_means *means);

#endif
