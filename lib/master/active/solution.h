/* The active dipole at one resolution: its transforms in every cell, and their inversion. */
#ifndef FD_MASTER_ACTIVE_SOLUTION_H
#define FD_MASTER_ACTIVE_SOLUTION_H

#include "laplace/contour.h"
#include "master/active/generator.h"

enum { FD_MAX_BATCHES = 64 };

typedef struct {
    int parts;           /* that each cell of the plan is cut into */
    int per_step, order; /* as in fd_rest_grid */
    int batches;         /* of the contour */
    double exponent;
} fd_resolution;

/* Set the first five, and leave the rest zeros. */
typedef struct {
    const fd_model *model;
    double first, last; /* the times that it serves; both inf for the stationary distribution */
    bool with_cycles;
    fd_mesh_plan plan;

    fd_resolution resolution;
    fd_mesh mesh;
    fd_contour contour;
    fd_matrix totals; /* a row for each cell, with the totals of one batch after another */
    fd_matrix store;  /* working memory */
} fd_solution;

/* Whether the motor can walk to the end of the filament. */
bool fd_solution_meets_end(const fd_solution *solution);

/* Builds the mesh, and returns about how many operations a solve on it takes: inf if it cannot. */
double fd_solution_prepare(fd_solution *solution, fd_resolution resolution);
fd_status fd_solution_solve(fd_solution *solution);
void fd_solution_free(fd_solution *solution);

/* What turns a row of totals into values at one time. */
typedef struct {
    fd_transform weights[FD_MAX_BATCHES];
    int batches;
} fd_inversion;

/* If `cumulative`, they are added up from time 0, except in the stationary distribution. */
void fd_inversion_at(fd_inversion *inversion, const fd_solution *solution, double t,
                     bool cumulative);
double fd_invert(const fd_inversion *inversion, const fd_transform *row, int total);

#endif
