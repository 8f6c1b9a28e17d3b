/* A table of our results was made at the defaults of the parameters that it lacks. If NAME=VALUES
 * adds one of those, the results would stand under a label that is not theirs. */
#ifndef IO_RELABEL_H
#define IO_RELABEL_H

#include "io/rows.h"

/* Whether the header shows results that a simulation or a theory made. */
bool has_model_results(const rows *table);

/* Whether it has the mean force or overlap of runs, which may be simulated or measured. */
bool has_means_of_runs(const rows *table);

/* Warns of each such parameter. Only the caller can say whether those results are `ours`. Fitted
 * parameters are always seen to. */
void warn_of_new_labels(const rows *table, bool ours);

#endif
