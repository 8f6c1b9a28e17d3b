/* What one panel shows: the columns that measure or predict a quantity of -y. */
#ifndef PLOT_PLAN_QUANTITY_H
#define PLOT_PLAN_QUANTITY_H

#include "plot/data/dataset.h"
#include "plot/label.h"

enum { MAX_TRACES = 12 };

typedef struct {
    const variable *value;
    const variable *error, *low, *high; /* any may be NULL */
    bool is_theory;
    label words; /* for the legend; empty if there is nothing to explain */
} trace;

typedef struct {
    trace traces[MAX_TRACES];
    size_t count;
    bool is_joined; /* it is several, as in A+B */
    label words;    /* for the axis */
    const char *unit;
} quantity;

/* The name may be several, joined by +. The count is 0 if one of them is in no column. */
quantity quantity_find(const dataset *data, const char *name);

/* Whether a column holds the errors of another, or the ends of its interval. */
bool is_uncertainty(const dataset *data, const variable *column);

bool has_uncertainty(const dataset *data, const variable *column);

#endif
