/* The three tables that a fit can give. Each ends the header that the keys have started. */
#ifndef INFER_RESULTS_H
#define INFER_RESULTS_H

#include "infer/experiment.h"

void write_estimates(experiment *all, const command *command);
void write_draws(experiment *all, uint64_t count, const command *command);
void write_bins(experiment *all, size_t count, const command *command);

#endif
