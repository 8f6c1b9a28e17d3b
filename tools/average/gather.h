/* The two ways to fill a summary. `by` is the list of --by, or NULL. */
#ifndef AVERAGE_GATHER_H
#define AVERAGE_GATHER_H

#include "average/summary.h"

/* From the rows of runs, in values.c. */
void gather_values(summary *totals, rows *table, const char *by, const name_list *chosen);

/* From tables that fd-average wrote, in merge.c. */
void gather_summaries(summary *totals, rows *table, const char *by, const name_list *chosen);

#endif
