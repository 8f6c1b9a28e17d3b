/* A figure as a script for gnuplot's dumb terminal. */
#ifndef PLOT_GNUPLOT_TEXT_SCRIPT_H
#define PLOT_GNUPLOT_TEXT_SCRIPT_H

#include <stdio.h>

#include "plot/figure/layout.h"

void write_text_script(FILE *script, const figure *drawn, const legend *key, const layout *placed);

#endif
