/* The three tables that a fit can give. Each ends the header that the keys have started. A `bare`
 * table has only the fitted values beside those keys, so that it can be pasted to another. */
#ifndef INFER_RESULTS_H
#define INFER_RESULTS_H

#include "infer/experiment.h"

void write_estimates(experiment *all, bool bare, const command *command);
void write_draws(experiment *all, uint64_t count, bool bare, const command *command);
void write_bins(experiment *all, size_t count, const command *command);

#endif
