/* From a plan to a figure. */
#ifndef PLOT_COMPOSE_H
#define PLOT_COMPOSE_H

#include "plot/figure.h"
#include "plot/plan.h"

/* The figure borrows the names of the plan's columns. */
figure compose(const plan *chosen);

#endif
