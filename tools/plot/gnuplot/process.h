/* Runs gnuplot, with no shell between. */
#ifndef PLOT_GNUPLOT_PROCESS_H
#define PLOT_GNUPLOT_PROCESS_H

#include <stddef.h>

/* The caller frees the picture and the messages. A zero byte follows each. */
typedef struct {
    char *picture, *messages;
    size_t picture_size;
    int status; /* as from waitpid */
} gnuplot_result;

/* If gnuplot cannot be started, the tool ends. */
gnuplot_result run_gnuplot(const char *script);

#endif
