/* What one panel shows: the columns that measure or predict a quantity of -y. */
#ifndef PLOT_PLAN_QUANTITY_H
#define PLOT_PLAN_QUANTITY_H

#include "plot/data/dataset.h"
#include "plot/label.h"

#define ANY_ORIGIN SIZE_MAX

/* One column, in the files of one origin, with its errors. */
typedef struct {
    const variable *value;
    const variable *error, *low, *high; /* any may be NULL */
    const variable *divisor;            /* of a ratio: the data, to which those errors belong */
    size_t origin;                      /* ANY_ORIGIN if the figure does not name its files */
    bool is_theory;
    bool is_band; /* a median between two percentiles */
    label name;   /* its quantity, if the panel measures several; else empty */
    label words;  /* what its marks mean, as "mean ± s.e.m."; may be empty */
} trace;

typedef struct {
    trace *traces;
    size_t count, capacity;
    bool is_joined; /* it is several, as in A+B */
    label words;    /* for the axis */
    const char *unit;
} quantity;

/* The name may be several, joined by +. The count is 0 if one of them is in no column. The caller
 * frees the traces. */
quantity quantity_find(const dataset *data, const char *name);

bool quantity_exists(const dataset *data, const char *name);

/* Whether the trace takes values from this file. */
bool trace_is_in(const dataset *data, const trace *shown, size_t file);

/* Whether the column gives the values or the errors of a trace in this file. */
bool quantity_shows(const dataset *data, const quantity *shown, const variable *column,
                    size_t file);

void quantity_remove(quantity *shown, size_t index);

#endif
