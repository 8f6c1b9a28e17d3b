/* Quantities against x, each with the mark that suits it. */
#ifndef PLOT_CHART_CURVES_H
#define PLOT_CHART_CURVES_H

#include "plot/chart/samples.h"

void draw_curves(figure *drawn, const plan *chosen);

/* Adds the line of a theory, or its dots if it has several values at one x. */
void add_theory(panel *where, curve kind, const samples *values);

#endif
