/* Names each file and column that the figure does not show. */
#ifndef PLOT_PLAN_LEFT_OUT_H
#define PLOT_PLAN_LEFT_OUT_H

#include "plot/plan/plan.h"

/* Whether some file has both this column and a quantity of the plan. */
bool can_draw_against(const plan *chosen, const variable *x);

/* Takes out the rows of each file that lacks the axis or all the quantities. What only such a file
 * swept leaves the list, and so makes no series. */
void drop_idle_files(dataset *data, const plan *chosen, variable_list *swept);

/* Those that may be conditions, and that differ among the rows of one point, are listed as pooled.
 */
void warn_of_unused_columns(plan *chosen);

#endif
