/* Curves and cells as the data and the clauses of gnuplot's plot command. */
#ifndef PLOT_GNUPLOT_MARKS_H
#define PLOT_GNUPLOT_MARKS_H

#include <stdio.h>

#include "plot/figure/legend.h"
#include "plot/figure/page.h"

/* Writes the data blocks of a panel. They must come before `set multiplot`. */
void write_data(FILE *script, const figure *drawn, size_t panel_index);

/* Writes a panel's plot command, with the entries of the legend unless that is NULL. */
void write_plot(FILE *script, const page_setup *page, const figure *drawn, size_t panel_index,
                const legend *key);

/* Writes a plot command with only those entries. */
void write_legend_alone(FILE *script, const page_setup *page, const figure *drawn,
                        const legend *key);

#endif
