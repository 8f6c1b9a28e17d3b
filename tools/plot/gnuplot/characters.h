/* A panel as characters, for gnuplot's dumb terminal. */
#ifndef PLOT_GNUPLOT_CHARACTERS_H
#define PLOT_GNUPLOT_CHARACTERS_H

#include <stdio.h>

#include "plot/figure/figure.h"

/* The shades of a map, from the least value to the greatest. */
#define SHADES ".:-=+*#@"
enum { SHADE_COUNT = sizeof SHADES - 1 };

/* Writes rows of x, y, a quoted character and a linetype, for a panel of so many columns and
 * lines. A later one covers an earlier one. */
void write_characters(FILE *script, const panel *where, double columns, double lines);

#endif
