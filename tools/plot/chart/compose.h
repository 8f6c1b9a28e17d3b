/* From a plan to a figure. */
#ifndef PLOT_CHART_COMPOSE_H
#define PLOT_CHART_COMPOSE_H

#include "plot/figure/figure.h"
#include "plot/plan/plan.h"

/* The figure borrows the names of the plan's columns. */
figure compose(const plan *chosen);

#endif
