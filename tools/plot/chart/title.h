/* The title says what the axes, the legend and the panels do not: the conditions that are fixed,
 * and those that are pooled. */
#ifndef PLOT_CHART_TITLE_H
#define PLOT_CHART_TITLE_H

#include "plot/plan/plan.h"

label title_of(const plan *chosen);

#endif
