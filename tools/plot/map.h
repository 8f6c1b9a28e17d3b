/* A quantity as colour over two swept columns. */
#ifndef PLOT_MAP_H
#define PLOT_MAP_H

#include "plot/figure.h"
#include "plot/plan.h"

void draw_maps(figure *drawn, const plan *chosen);

#endif
