/* Which quantities a figure shows, if -y does not say. */
#ifndef PLOT_PLAN_CONTENTS_H
#define PLOT_PLAN_CONTENTS_H

#include "plot/plan/plan.h"

/* What is usually wanted from one kind of table. */
typedef struct {
    const char *sign;       /* a quantity or column by which the table is known */
    const char *y;          /* as for -y, but those that the table lacks are passed over */
    const char *y_in_time;  /* instead, against t; may be NULL */
    const char *scatter_x;  /* for a table of single events, else NULL */
    const char *scatter_by; /* what sorts those events */
} table_kind;

/* All NULL for a table of the user's own. */
table_kind table_kind_of(const dataset *data);

/* The chart and its x axis must have been chosen. */
void choose_quantities(plan *chosen, const table_kind *usual);

#endif
