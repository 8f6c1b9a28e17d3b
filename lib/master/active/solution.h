/* The active dipole at one resolution: its transforms in every cell, and their inversion. */
#ifndef FD_MASTER_ACTIVE_SOLUTION_H
#define FD_MASTER_ACTIVE_SOLUTION_H

#include "laplace/contour.h"
#include "master/active/generator.h"

enum { FD_MAX_BATCHES = 64 };

typedef enum { FD_WANT_SUMS, FD_WANT_CELLS, FD_WANT_CYCLES } fd_detail;

/* What all the solves for one result have in common. */
typedef struct {
    const fd_model *model;
    double first, last; /* the times that it serves; both inf for the stationary distribution */
    fd_detail detail;   /* each includes those before it */
    bool energy;
    fd_mesh_plan plan;
} fd_problem;

typedef struct {
    int parts;           /* that each cell of the plan is cut into */
    int per_step, order; /* as in fd_rest_grid */
    int batches;         /* of the contour; 1 is fd_contour_fitted */
    double exponent;     /* of a hyperbola */
    bool other_contour;  /* of the same cost, for a check */
} fd_resolution;

typedef struct {
    const fd_problem *problem;
    fd_resolution resolution;
    fd_mesh mesh;
    fd_contour contour;

    /* A row for each cell, or perhaps one for their sum if no more is wanted. It has the totals of
     * one batch after another. */
    fd_matrix totals;
} fd_solution;

/* Whether the motor can walk to the end of the filament. */
bool fd_problem_meets_end(const fd_problem *problem);

/* About how many operations a solve takes: inf if its mesh or contour is too large. */
double fd_solution_work(const fd_problem *problem, fd_resolution resolution);

/* Free the solution whatever the status. */
fd_status fd_solution_find(fd_solution *solution, const fd_problem *problem,
                           fd_resolution resolution);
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
