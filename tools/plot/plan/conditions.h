/* Finds the conditions of one file: the columns that the experimenter, or the tool, has set. */
#ifndef PLOT_PLAN_CONDITIONS_H
#define PLOT_PLAN_CONDITIONS_H

#include "plot/data/partition.h"

enum { MAX_SERIES = 20 };

typedef struct {
    variable_list set;
    variable_list repeats; /* such as run: what tells the repeats of one point apart */
} conditions;

conditions conditions_of(const dataset *data, size_t file);

/* Whether a column holds numbers that are no errors, counts or numbers of runs. */
bool could_be_drawn(const variable *column);

#endif
