/* Several values at each x: runs, bootstrap draws, or a user's replicates. */
#ifndef PLOT_REPEATS_H
#define PLOT_REPEATS_H

#include "plot/samples.h"

/* Adds one vertex for each x: the mean with its error. Draws are no sample of a population but of
 * an uncertainty, so they give their median and middle 95%. Returns the words for that. */
const char *summarise(const samples *values, bool are_draws, curve *summary);

/* The number of runs among the samples. */
size_t count_runs(const samples *values, const partition *runs);

/* Adds a copy of the curve for each of the first runs. */
void add_runs(panel *where, curve kind, const samples *values, const partition *runs, size_t most);

#endif
