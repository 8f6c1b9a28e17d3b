/* The values of one trace in one series of one panel. There may be several at each x: runs,
 * bootstrap draws, or a user's replicates. */
#ifndef PLOT_CHART_SAMPLES_H
#define PLOT_CHART_SAMPLES_H

#include "plot/figure/figure.h"
#include "plot/plan/plan.h"

typedef struct {
    vertex point;
    double along; /* its place in the order of the line */
    size_t row;
} sample;

typedef struct {
    sample *at; /* in the order of `along`, and then of the rows */
    size_t count, capacity;
    size_t places; /* the number of values of `along` */
} samples;

/* `positions` holds the x of each row, or is NULL. Rows with no x are left out. */
samples samples_of(const plan *chosen, const trace *shown, size_t facet, size_t series,
                   const double *positions);

/* The end of the samples that are at the same place as this one. */
size_t samples_place_end(const samples *values, size_t start);

/* Its file and its quantity, as far as the axes and the series do not say. It may be empty. */
label name_of_trace(const plan *chosen, const trace *shown);

/* An empty curve of the trace, with no mark yet. The words are NULL for its values with their
 * errors, and else tell the legend what is drawn instead. */
curve curve_for(const plan *chosen, const trace *shown, size_t series, const char *words);

/* Adds one vertex for each x: the mean with its error. Draws are no sample of a population but of
 * an uncertainty, so they give their median and middle 95%. Returns the words for that. */
const char *summarise(const samples *values, bool are_draws, curve *summary);

/* The number of runs among the samples. */
size_t count_runs(const samples *values, const partition *runs);

/* Adds a copy of the curve for each of the first runs. */
void add_runs(panel *where, curve kind, const samples *values, const partition *runs, size_t most);

#endif
