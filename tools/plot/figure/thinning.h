/* Keeps the file of a large table small. */
#ifndef PLOT_FIGURE_THINNING_H
#define PLOT_FIGURE_THINNING_H

#include "plot/figure/figure.h"

/* The ranges must have been chosen, and the legend not yet: it says what is left out. */
void thin_out(figure *drawn);

#endif
