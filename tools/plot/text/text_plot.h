/* A figure as lines of text, for a terminal. It needs no gnuplot. */
#ifndef PLOT_TEXT_TEXT_PLOT_H
#define PLOT_TEXT_TEXT_PLOT_H

#include <stdio.h>

#include "plot/figure/layout.h"

void write_text_plot(FILE *output, const figure *drawn, const legend *key, const layout *placed);

#endif
