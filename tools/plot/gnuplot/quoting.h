/* Text as a gnuplot string, in which nothing is substituted or run. */
#ifndef PLOT_GNUPLOT_QUOTING_H
#define PLOT_GNUPLOT_QUOTING_H

#include <stdio.h>

#include "plot/figure/page.h"

void write_string(FILE *script, const char *text);

/* For text that is to be drawn, in the markup of a label. */
void write_drawn(FILE *script, const page_setup *page, const char *text);

#endif
