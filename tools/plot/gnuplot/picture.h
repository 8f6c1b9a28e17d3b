/* Has gnuplot draw a picture, and makes sure that it is whole. */
#ifndef PLOT_GNUPLOT_PICTURE_H
#define PLOT_GNUPLOT_PICTURE_H

#include "plot/figure/page.h"

/* Draws a PNG, PDF or SVG to the destination. If gnuplot fails, warns, stops short or lacks a
 * font, the tool ends with nothing written. */
void deliver_picture(const char *script, format kind);

#endif
