/* The names and units in a file's header, put in a form that can be matched with another file's.
 * The reader has done so for the columns that it knows. */
#ifndef PLOT_DATA_HEADING_H
#define PLOT_DATA_HEADING_H

#include "columns/header.h"
#include "io/input.h"

typedef struct {
    char *typed;             /* with any unit from the row of units in brackets */
    char *name;              /* without its unit */
    char unit[FD_NAME_SIZE]; /* empty if none is given, or the reader has converted it */
    size_t error_of;         /* the column whose error this is, or NO_COLUMN */
    const char *statistic;   /* which error: sem, sd and so on */
} heading;

/* One for each column. Among several files, a unit may also be joined to a name, as in force_nN.
 * The caller frees the list and both names of each. */
heading *headings_of(const input *source, bool is_among_files);

/* What a value in one unit is multiplied by to be in the other, or 0 if they are of different
 * kinds. It is 1 if either is empty. */
double conversion_factor(const char *from, const char *to);

#endif
