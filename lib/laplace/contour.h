/* The inversion of Laplace transforms. */
#ifndef FD_LAPLACE_CONTOUR_H
#define FD_LAPLACE_CONTOUR_H

#include <complex.h>
#include <stdbool.h>

#include "laplace/transform.h"

typedef struct {
    int batches; /* of FD_NODES nodes each */
    double scale, angle, stride;
    const struct fd_fitted_nodes *fitted; /* NULL for a hyperbola */
} fd_contour;

/* The contour for all times from `first` to `last`. It errs by about exp(-exponent) if it clears
 * the transform's singularities, and spends any nodes to spare on a wider berth. So the way to test
 * it is to compare it with one of more batches. */
fd_contour fd_contour_for(double first, double last, int batches, double exponent);

/* One batch for one time, which does the work of two on a hyperbola. It errs by under 1e-6 if the
 * singularities are within 30 degrees of the negative axis. The `other` has different nodes and is
 * several times worse further from that axis, so it serves as a check. */
fd_contour fd_contour_fitted(double t, bool other);

/* Where a batch evaluates the transform. */
fd_transform fd_contour_nodes(const fd_contour *contour, int batch);

/* The function at t is the sum over batches of fd_sum_product(weights, transform). */
fd_transform fd_contour_weights(const fd_contour *contour, int batch, double t);

/* The same for one node, counted through all batches. */
double complex fd_contour_node(const fd_contour *contour, int node);
double complex fd_contour_weight(const fd_contour *contour, int node, double t);

#endif
