/* The axis of a swept column: linear, logarithmic or a row of names. */
#ifndef PLOT_CHART_SWEEP_AXIS_H
#define PLOT_CHART_SWEEP_AXIS_H

#include "plot/figure/figure.h"
#include "plot/plan/plan.h"

/* The column may be NULL, for a figure of one point. */
axis sweep_axis(const dataset *data, const variable *column, axis_request asked);

/* Whether the values stand side by side, with no scale. */
bool takes_names(const dataset *data, const variable *column);

/* Where each row lies on that axis. The caller frees them. */
double *sweep_positions(const dataset *data, const variable *column);

#endif
