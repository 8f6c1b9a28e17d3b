/* The distribution of a quantity over the runs. */
#ifndef PLOT_CHART_HISTOGRAM_H
#define PLOT_CHART_HISTOGRAM_H

#include "plot/figure/figure.h"
#include "plot/plan/plan.h"

void draw_histograms(figure *drawn, const plan *chosen);

#endif
