/* Climbs from a guess to the nearest peak of the likelihood. */
#ifndef FD_INFER_SIMPLEX_H
#define FD_INFER_SIMPLEX_H

#include "infer/fisher_information.h"

/* A set of unknowns, with bit i for unknown i. */
typedef unsigned fd_held;

static inline fd_held fd_only(size_t unknown)
{
    return 1U << unknown;
}

/* The covariance of the unknowns that are not held, as the product of this and its transpose. No
 * standard error is above 1, so that steps along a ridge stay finite. With no `information` all
 * are 1. */
typedef struct {
    double axes[FD_MOST_UNKNOWNS][FD_MOST_UNKNOWNS]; /* a row an unknown, a column an axis */
    size_t count;
} fd_ellipsoid;

fd_ellipsoid fd_ellipsoid_of(const fd_problem *problem, const fd_information *information,
                             fd_held held);
double fd_ellipsoid_covariance(const fd_ellipsoid *ellipsoid, size_t i, size_t j);

/* One run of the simplex, from a size of `step` standard errors down to `tolerance`. The guess
 * comes with its log likelihood, and never gets worse. */
void fd_climb(const fd_problem *problem, const fd_information *information, fd_held held,
              double step, double tolerance, fd_guess *guess);

/* Starts anew until that gains nothing, and ends about 0.01 standard errors from the peak. */
void fd_climb_to_peak(const fd_problem *problem, fd_held held, fd_guess *guess);

/* Goes on from there to 1e-5 standard errors, and gives the information that it went by. */
fd_information fd_polish(const fd_problem *problem, fd_held held, fd_guess *guess);

#endif
