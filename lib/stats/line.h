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

void fd_scatter_add(fd_scatter *scatter, double x, double y, double weight);

/* Fits the line, and frees the points. If the weights are not true inverse variances, the errors
 * come from the residuals. All is nan if there are fewer than 3 points. */
fd_line fd_scatter_fit(fd_scatter *scatter, bool true_weights);

#endif
