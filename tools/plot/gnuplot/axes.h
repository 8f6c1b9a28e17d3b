/* An axis as gnuplot's commands for its range, scale and tics. */
#ifndef PLOT_GNUPLOT_AXES_H
#define PLOT_GNUPLOT_AXES_H

#include <stdio.h>

#include "plot/figure/page.h"
#include "plot/figure/tics.h"

/* The name is x, y or cb. */
void write_axis(FILE *script, const page_setup *page, const char *name, const axis *along,
                const tics *marks);

#endif
