/* Text for a figure, in which whatever a user typed stays text. */
#ifndef PLOT_LABEL_H
#define PLOT_LABEL_H

#include <stdbool.h>

#include "table/text/fault.h"

enum { LABEL_SIZE = 400 };

/* A new one is all zeros. Text that would not fit is cut, and ends in dots. */
typedef struct {
    char plain[LABEL_SIZE];    /* for a terminal, and for messages */
    char rich[4 * LABEL_SIZE]; /* in the markup of gnuplot's enhanced text */
    bool is_full;
} label;

/* Adds text that is to be drawn as it stands. */
void label_add(label *text, const char *format, ...) FD_PRINTF(2, 3);

/* Adds a symbol of ours, such as k_off, with its markup. */
void label_add_symbol(label *text, const char *plain, const char *rich);

/* Adds one label to another, after a comma if both have text. */
void label_join(label *text, const label *more);

static inline bool label_is_empty(const label *text)
{
    return text->plain[0] == '\0';
}

#endif
