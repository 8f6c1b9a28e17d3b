/* Names each file and column that the figure does not show. */
#ifndef PLOT_PLAN_LEFT_OUT_H
#define PLOT_PLAN_LEFT_OUT_H

#include "plot/plan/plan.h"

/* Takes out the rows of each file that lacks the axis or all the quantities, so that its conditions
 * make no empty series. */
void drop_idle_files(dataset *data, const plan *chosen);

/* Those that may be conditions, and that differ among the rows of one point, are listed as pooled. */
void warn_of_unused_columns(plan *chosen);

#endif
