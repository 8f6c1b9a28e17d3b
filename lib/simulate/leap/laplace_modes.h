/* The solutions that the Green's function of a passive dipole is made of, at each node of a contour
 * of Laplace inversion. Overlaps z are in standard deviations of the free pair above its mean. */
#ifndef FD_SIMULATE_LEAP_LAPLACE_MODES_H
#define FD_SIMULATE_LEAP_LAPLACE_MODES_H

#include <complex.h>

#include "laplace/contour.h"
#include "simulate/state/ornstein_uhlenbeck.h"

enum {
    FD_MODE_NODES = 6 * FD_NODES,
    FD_MODE_TIMES = 4, /* the longest time that one contour serves, over the shortest */
    FD_MODE_CELLS = 320,
    FD_MODE_SITES = 320,
    FD_LOSS_TERMS = 8,
    FD_MODE_TERMS = 24
};

/* A mode starts at one end of the range, with no flux. */
typedef enum { FD_FROM_BELOW, FD_FROM_ABOVE } fd_side;

/* A mode in one cell. Its polynomials are in x, which is 0 where it enters and 1 where it leaves.
 */
typedef struct {
    double complex loss[FD_LOSS_TERMS];
    double complex density, flux; /* at x = 0 */
} fd_mode_piece;

typedef struct {
    double complex density[FD_MODE_TERMS], flux[FD_MODE_TERMS];
} fd_mode_series;

/* A piece of the range, within one site. */
typedef struct {
    double edge[2]; /* where the mode from each side enters */
    int sites;
    fd_mode_piece pieces[2][FD_MODE_NODES];
} fd_laplace_cell;

typedef struct {
    fd_model model;
    fd_ou ou;
    fd_contour contour;
    double complex s[FD_MODE_NODES];
    double lowest_start, highest_start; /* from which the pair stays in the range */
    int count;
    fd_laplace_cell cells[FD_MODE_CELLS]; /* ascending */
} fd_laplace_modes;

/* For times up to `longest`. False if the range needs too many cells or sites. */
bool fd_laplace_modes_solve(fd_laplace_modes *modes, const fd_model *model, double longest);

void fd_laplace_modes_expand(const fd_laplace_cell *cell, fd_side side, int node,
                             fd_mode_series *series);

static inline double complex fd_mode_value(const double complex terms[FD_MODE_TERMS], double x)
{
    double complex sum = 0;
    for (int i = FD_MODE_TERMS - 1; i >= 0; i--)
        sum = sum * x + terms[i];
    return sum;
}

/* The rates of a lock at one overlap, by the number of cross-linkers. */
typedef struct {
    int sites;
    double bind[FD_MODE_SITES + 1], unbind[FD_MODE_SITES + 1];
} fd_lock_rates;

void fd_lock_rates_at(fd_lock_rates *rates, const fd_model *model, double overlap, int sites);

/* Returns the rate at which the free pair loses its transformed probability, to s and to the lock.
 * Unless it is NULL, `ratio[n]` becomes that probability at n cross-linkers over that at n - 1. */
double complex fd_lock_rates_fold(const fd_lock_rates *rates, double complex s,
                                  double complex *ratio);

#endif
