#include "stats/line.h"

#include <gsl/gsl_fit.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"

enum { STRIDE = 3 };

void fd_residuals_add(fd_residuals *residuals, double residual)
{
    if (residuals->count++ > 0)
        residuals->squared_steps += (residual - residuals->last) * (residual - residuals->last);
    residuals->squares += residual * residual;
    residuals->last = residual;
}

double fd_residuals_inflation(const fd_residuals *residuals, int unknowns, bool true_weights)
{
    const double misfit = residuals->squares / (residuals->count - unknowns);
    if (!true_weights)
        return misfit;
    /* As for a first-order autoregression. */
    const double correlation = fmax(1 - residuals->squared_steps / (2 * (residuals->count - 1)), 0);
    return fmax(misfit, 1) * fmin((1 + correlation) / (1 - correlation), residuals->count);
}

void fd_scatter_add(fd_scatter *scatter, double x, double y, double weight)
{
    if (!FD_RESERVE(scatter->points, scatter->capacity, STRIDE * (scatter->count + 1))) {
        scatter->failed = true;
        return;
    }
    double *point = scatter->points + STRIDE * scatter->count++;
    point[0] = x;
    point[1] = y;
    point[2] = weight;
}

fd_line fd_scatter_fit(fd_scatter *scatter, bool true_weights)
{
    fd_line line = {NAN, NAN, NAN, NAN, NAN};
    if (scatter->count >= 3 && !scatter->failed) {
        const double *points = scatter->points;
        double c00, c01, c11;
        gsl_fit_wlinear(points, STRIDE, points + 2, STRIDE, points + 1, STRIDE, scatter->count,
                        &line.intercept, &line.slope, &c00, &c01, &c11, &line.chi2);
        fd_residuals residuals = {0};
        for (const double *point = points; point < points + STRIDE * scatter->count;
             point += STRIDE)
            fd_residuals_add(&residuals,
                             (point[1] - line.intercept - line.slope * point[0]) * sqrt(point[2]));
        const double scale = fd_residuals_inflation(&residuals, 2, true_weights);
        line.intercept_se = sqrt(c00 * scale);
        line.slope_se = sqrt(c11 * scale);
    }
    free(scatter->points);
    *scatter = (fd_scatter){0};
    return line;
}
