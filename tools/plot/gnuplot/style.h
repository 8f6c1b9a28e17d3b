/* The look of all figures: terminals, fonts, colours and symbols. */
#ifndef PLOT_GNUPLOT_STYLE_H
#define PLOT_GNUPLOT_STYLE_H

#include <stdio.h>

#include "plot/figure/figure.h"
#include "plot/figure/page.h"

/* Sets the terminal, and the output unless the path is NULL. */
void write_terminal(FILE *script, const page_setup *page, const char *path);

/* Sets the frame, the tics, the key, and a linetype for each of at least so many colours. */
void write_style(FILE *script, const page_setup *page, size_t colour_count);

/* The colour of a pen as 0xRRGGBB. */
unsigned colour_of(pen used, size_t colour_count);

/* The pointtype of a pen. */
int symbol_of(pen used);

#endif
