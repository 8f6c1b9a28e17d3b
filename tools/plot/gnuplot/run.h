/* Runs gnuplot, with no shell between. */
#ifndef PLOT_GNUPLOT_RUN_H
#define PLOT_GNUPLOT_RUN_H

#include <stdio.h>

/* Reads the script from its start, and returns what gnuplot drew, as a scratch file. If gnuplot
 * is missing, fails, warns or draws nothing, the tool ends. */
FILE *run_gnuplot(FILE *script);

#endif
