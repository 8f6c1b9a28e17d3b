/* A quantity as colour over two swept columns. */
#ifndef PLOT_CHART_MAP_H
#define PLOT_CHART_MAP_H

#include "plot/figure/figure.h"
#include "plot/plan/plan.h"

void draw_maps(figure *drawn, const plan *chosen);

#endif
