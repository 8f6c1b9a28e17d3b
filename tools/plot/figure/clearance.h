/* Whether a part of a panel is free of data. */
#ifndef PLOT_FIGURE_CLEARANCE_H
#define PLOT_FIGURE_CLEARANCE_H

#include "plot/figure/figure.h"

/* The sides are shares of the axes, from 0 to 1. */
bool is_clear(const panel *where, double left, double right, double bottom, double top);

#endif
