/* Files of the tools that continue each other, such as two halves of a sweep, are one table, or
 * origin. Any other file is an origin of its own, with its own name and look. */
#ifndef PLOT_PLAN_ORIGINS_H
#define PLOT_PLAN_ORIGINS_H

#include "plot/plan/keys.h"

/* Sets the origin of each file, and whether the figure must name the files. */
void find_origins(dataset *data, const keys *found, bool may_join);

/* Whether a column has one value in all the rows of an origin, or none. */
bool is_fixed_in(const dataset *data, size_t origin, const variable *column);

#endif
