/* A straight line through points gathered one by one. A new one is all zeros. */
#ifndef FD_STATS_LINE_H
#define FD_STATS_LINE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double *points; /* x, y and weight in turn */
    size_t count, capacity;
    bool failed; /* memory ran out */
} fd_scatter;

typedef struct {
    double intercept, slope, intercept_se, slope_se, chi2;
} fd_line;

/* The weighted residuals of a fit, gathered in order. A new one is all zeros. */
typedef struct {
    double count, last, squares, squared_steps;
} fd_residuals;

void fd_residuals_add(fd_residuals *residuals, double residual);

/* What a fit's covariance must be multiplied by. If the weights are not true inverse variances,
 * the residuals set the scale. If they are, the factor allows for a poor fit, and for neighbours
 * that agree better than their errors say: those are correlated, and count as fewer points. */
double fd_residuals_inflation(const fd_residuals *residuals, int unknowns, bool true_weights);

void fd_scatter_add(fd_scatter *scatter, double x, double y, double weight);

/* Fits the line, and frees the points. All is nan if there are fewer than 3 points. */
fd_line fd_scatter_fit(fd_scatter *scatter, bool true_weights);

#endif
