/* Makes the plan of a figure from the table and the options. */
#ifndef PLOT_PLAN_PLANNER_H
#define PLOT_PLAN_PLANNER_H

#include "plot/plan/plan.h"

/* A table or a request that cannot be drawn ends the tool, with the option that would help.
 * The dataset gets its origins, and loses the rows of any file that cannot be drawn. */
plan plan_for(dataset *data, const request *asked);
void plan_free(plan *chosen);

#endif
