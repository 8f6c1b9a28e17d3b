/* The statistics of each group and column, and the table that shows them. */
#ifndef AVERAGE_SUMMARY_H
#define AVERAGE_SUMMARY_H

#include "groups/constants.h"
#include "stats/clusters.h"
#include "stats/moments.h"

typedef enum { STAT_MIN, STAT_MAX, STAT_QUANTILE } statistic_kind;

typedef struct {
    const char *name;
    statistic_kind kind;
    double percent; /* of a quantile */
} statistic;

typedef struct {
    char *name;
    bool is_text; /* and so left out after all */
    bool incomplete;
} measure;

typedef struct {
    double *at;
    size_t capacity;
} kept_values;

/* A new one is all zeros. */
typedef struct {
    name_list stat_names;
    statistic *stats; /* beyond the mean, sd and sem */
    bool keeps_values;

    groups groups;
    constants constants;
    measure *measures;
    size_t measure_count, measure_capacity;

    uint64_t *counts;      /* for each group */
    fd_moments *moments;   /* for each group and measure */
    kept_values *values;   /* the same, for quantiles */
    fd_clusters *clusters; /* the same, for the errors; NULL if all rows are independent */
    size_t count_capacity, moment_capacity, value_capacity;
} summary;

/* Takes the list of --stats. */
void summary_want(summary *totals, const char *stats);

void summary_add_measure(summary *totals, const char *name, size_t size);

/* Finds the group of the current row, and counts that many rows for it. */
size_t summary_enter(summary *totals, uint64_t count);

/* Adds a row, which has a value for each measure, or nan for none. */
void summary_add(summary *totals, size_t group, const double *values);

void summary_write(summary *totals, place header);
void summary_free(summary *totals);

#endif
