/* A figure as a script for gnuplot 5.4 and 6, with its data. */
#ifndef PLOT_GNUPLOT_SCRIPT_H
#define PLOT_GNUPLOT_SCRIPT_H

#include <stdio.h>

#include "plot/figure/layout.h"

/* With no path, the script draws to standard output. */
void write_script(FILE *script, const figure *drawn, const legend *key, const layout *placed,
                  const char *path);

#endif
