/* Scratch files, in which the script and the picture wait until they are known to be whole. */
#ifndef PLOT_GNUPLOT_SCRATCH_H
#define PLOT_GNUPLOT_SCRATCH_H

#include <stdio.h>

/* It has no name, and goes when it is closed or the tool ends. */
FILE *scratch_file(void);

/* Ends the tool if anything could not be written. */
void scratch_rewind(FILE *stream);

/* These copy a file to the destination. Lines lose gnuplot's form feed and trailing spaces. */
void deliver_bytes(FILE *stream);
void deliver_lines(FILE *stream);

#endif
