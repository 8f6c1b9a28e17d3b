/* Thin lines to read a figure by: the times at which parameters change, and a ratio of 1. */
#ifndef PLOT_CHART_GUIDES_H
#define PLOT_CHART_GUIDES_H

#include "plot/figure/legend.h"
#include "plot/plan/plan.h"

/* The ranges and the pens must have been chosen. */
void add_guides(figure *drawn, legend *key, const plan *chosen);

/* Whether changes get a line and an entry in the legend, and so need no place in the title. */
bool marks_changes(const plan *chosen);

#endif
