/* For a character that no font has, gnuplot paints black shapes over a PNG or PDF, and says
 * nothing. */
#ifndef PLOT_GNUPLOT_FONTS_H
#define PLOT_GNUPLOT_FONTS_H

/* Ends the tool if the script has such a character, outside lines that are comments. */
void check_fonts(const char *script);

#endif
