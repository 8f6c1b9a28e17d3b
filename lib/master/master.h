/* The master equation of the passive dipole: its exact law, without noise. */
#ifndef FD_MASTER_MASTER_H
#define FD_MASTER_MASTER_H

#include "model/model.h"

enum {
    FD_ME_OVERLAP,
    FD_ME_OVERLAP_SD,
    FD_ME_FORCE,
    FD_ME_LINKERS,
    FD_ME_LOCKED,
    FD_ME_ERROR,
    FD_ME_COUNT
};

extern const fd_output fd_master_outputs[FD_ME_COUNT];

/* Refines until the error of the overlap's mean and spread is within the tolerance, or no finer
 * mesh is affordable. FD_ME_ERROR tells which. */
fd_status fd_master_solve(const fd_model *model, double t, double tolerance,
                          double results[FD_ME_COUNT]);

/* The law of the overlap in bins of one width, whose edges include the sites. */
typedef struct {
    double first, width; /* `first` is the centre of the first bin */
    double *density;
    size_t count, capacity;
    double error; /* of the mean and spread of the bins */
} fd_density;

/* The density must be all zeros, or from an earlier call. */
fd_status fd_master_density(const fd_model *model, double t, double tolerance, fd_density *density);
void fd_density_free(fd_density *density);

#endif
