/* What is usually wanted from each kind of table. */
#ifndef PLOT_HABITS_H
#define PLOT_HABITS_H

#include "plot/dataset.h"

typedef struct {
    const char *sign;       /* a quantity or column by which the table is known */
    const char *y;          /* as for -y, but those that the table lacks are passed over */
    const char *y_in_time;  /* instead, against t; may be NULL */
    const char *scatter_x;  /* for a table of single events, else NULL */
    const char *scatter_by; /* what sorts those events */
} habit;

/* All NULL for a table of the user's own. */
habit habit_for(const dataset *data);

#endif
