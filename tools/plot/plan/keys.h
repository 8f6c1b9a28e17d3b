/* Which columns were set, and which hold what came of that. Each file has its own conditions, and
 * this joins them. */
#ifndef PLOT_PLAN_KEYS_H
#define PLOT_PLAN_KEYS_H

#include "plot/plan/conditions.h"

typedef struct {
    variable_list swept;    /* from the slowest to the fastest */
    variable_list fixed;    /* with one value throughout */
    variable_list repeats;  /* such as run: what tells the repeats of one point apart */
    variable_list outcomes; /* parameters that were found for each point, as fitted ones are */
    variable_list
        followers; /* parameters for which a swept column stands, as kd does for epsilon */
} keys;

keys keys_of(const dataset *data);

/* Whether a column holds numbers that are neither among the keys nor errors or counts. */
bool is_measurement(const keys *found, const variable *column);

/* Whether the values of a column are names with no scale. */
bool is_category(const variable *column);

/* Whether each file that has this parameter also has what it was found from: kd, for epsilon. */
bool is_follower(const dataset *data, const variable *column);

#endif
