/* The master equation of the dipole: its exact means, without noise. */
#ifndef FD_MASTER_MASTER_H
#define FD_MASTER_MASTER_H

#include "master/mesh/means.h"

enum {
    FD_ME_OVERLAP,
    FD_ME_OVERLAP_SD,
    FD_ME_FORCE,
    FD_ME_LINKERS,
    FD_ME_LOCKED,
    FD_ME_ERROR,
    FD_ME_MOTOR_BOUND,
    FD_ME_MOTOR_PULL,
    FD_ME_STEPS,
    FD_ME_WORK,
    FD_ME_STORED,
    FD_ME_WASTED,
    FD_ME_EFFICIENCY,
    FD_ME_COUNT,
    FD_ME_WITHOUT_ENERGY = FD_ME_MOTOR_BOUND
};

extern const fd_output fd_master_outputs[FD_ME_COUNT];

/* The index of a column, or -1. */
int fd_master_column(const char *name);

typedef struct {
    double column[FD_ME_COUNT];
    double tolerance; /* that FD_ME_ERROR aimed at */
    double at_ends;   /* about the chance that the pair has reached the ends of the filaments */
} fd_master_row;

/* About the error of a column, in its own unit. */
double fd_master_error(const fd_model *model, const fd_master_row *row, int column);

/* Refuses what the master equation does not describe, or is plainly too large for. It is quick. */
fd_status fd_master_check(const fd_model *model, double t);

/* Fills a row for each time, in any order. Many active times near each other share one solve.
 * It refines until the error of the overlap's mean and spread is within the tolerance, or nothing
 * finer is affordable. FD_ME_ERROR tells which. The options may be NULL. Unless they ask for
 * the energy, its columns are nan. */
fd_status fd_master_solve(const fd_model *model, const double *times, size_t count,
                          const fd_master_options *options, fd_master_row *rows);

#endif
