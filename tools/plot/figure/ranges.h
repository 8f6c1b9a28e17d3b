/* The scale and range of each axis. */
#ifndef PLOT_FIGURE_RANGES_H
#define PLOT_FIGURE_RANGES_H

#include "plot/figure/figure.h"

/* Beyond this, gnuplot's own arithmetic on a range overflows. */
#define LARGEST_ON_AXIS 1e290

/* Values that an axis cannot show become gaps, with a warning. */
void choose_ranges(figure *drawn);

/* 0 at the low end of the axis, and 1 at the high end. */
double axis_share(const axis *along, double value);

/* The inverse of that. */
double axis_value(const axis *along, double share);

#endif
