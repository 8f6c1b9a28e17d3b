/* The distribution of a quantity over the runs. */
#ifndef PLOT_HISTOGRAM_H
#define PLOT_HISTOGRAM_H

#include "plot/figure.h"
#include "plot/plan.h"

void draw_histograms(figure *drawn, const plan *chosen);

#endif
