/* The whole distribution of the overlap, from the master equation. */
#ifndef FD_MASTER_DENSITY_H
#define FD_MASTER_DENSITY_H

#include "model/model.h"

enum { FD_DENSITY_COUNT = 2 };
extern const fd_output fd_density_outputs[FD_DENSITY_COUNT];

/* Bins of one width, whose edges include the sites. */
typedef struct {
    double first, width; /* `first` is the centre of the first bin */
    double *density;
    size_t count, capacity;
    double error, tolerance; /* of the mean and spread of the bins */
    double at_ends;          /* as in fd_master_row */
} fd_density;

/* The density must be all zeros, or from an earlier call. The tolerance is as in fd_master_solve.
 */
fd_status fd_density_solve(const fd_model *model, double t, double tolerance, fd_density *density);
void fd_density_free(fd_density *density);

#endif
