/* Which columns were set, and which hold what came of that. */
#ifndef PLOT_PLAN_KEYS_H
#define PLOT_PLAN_KEYS_H

#include "plot/data/partition.h"

enum { MAX_SERIES = 20 };

typedef struct {
    variable_list swept;    /* from the slowest to the fastest */
    variable_list fixed;    /* with one value throughout */
    variable_list repeats;  /* such as run: what tells the repeats of one point apart */
    variable_list outcomes; /* parameters that follow from the rest, as fitted ones do */
} keys;

keys keys_of(const dataset *data);

/* Whether a column holds numbers that are neither among the keys nor errors or counts. */
bool is_measurement(const dataset *data, const keys *found, const variable *column);

/* Whether the values of a column are names with no scale. */
bool is_category(const variable *column);

#endif
