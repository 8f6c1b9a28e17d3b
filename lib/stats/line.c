#include "stats/line.h"

#include <gsl/gsl_fit.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"

enum { STRIDE = 3 };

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
        const double misfit = line.chi2 / (double)(scatter->count - 2);
        const double scale = true_weights ? fmax(misfit, 1) : misfit;
        line.intercept_se = sqrt(c00 * scale);
        line.slope_se = sqrt(c11 * scale);
    }
    free(scatter->points);
    *scatter = (fd_scatter){0};
    return line;
}
