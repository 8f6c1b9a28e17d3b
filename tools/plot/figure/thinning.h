/* Takes out the vertices that the eye could not tell from their neighbours. */
#ifndef PLOT_FIGURE_THINNING_H
#define PLOT_FIGURE_THINNING_H

#include "plot/figure/figure.h"

/* The ranges must have been chosen. */
void thin_out(figure *drawn);

#endif
