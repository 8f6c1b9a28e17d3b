/* The statistics of each group and column, and the table that shows them. */
#ifndef AVERAGE_SUMMARY_H
#define AVERAGE_SUMMARY_H

#include "io/groups.h"
#include "io/tally.h"
#include "stats/moments.h"

typedef enum { STAT_MIN, STAT_MAX, STAT_QUANTILE } statistic_kind;

typedef struct {
    const char *name;
    statistic_kind kind;
    double share; /* of a quantile */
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
    measure *measures;
    size_t measure_count, measure_capacity;

    uint64_t *counts;    /* for each group */
    fd_moments *moments; /* for each group and measure */
    kept_values *values; /* the same, for quantiles */
    size_t count_capacity, moment_capacity, value_capacity;
} summary;

/* Takes the list of --stats. */
void summary_want(summary *totals, const char *stats);

void summary_add_measure(summary *totals, const char *name, size_t size);

/* Finds the group of the current row, and counts that many rows for it. */
size_t summary_enter(summary *totals, uint64_t count);

void summary_add(summary *totals, size_t group, size_t index, double value);
void summary_write(summary *totals, place header);
void summary_free(summary *totals);

/* The two ways to fill it: from runs, and from tables like its own. */
void gather_values(summary *totals, rows *table, const char *by, const name_list *chosen);
void gather_summaries(summary *totals, rows *table, const char *by, const name_list *chosen);

#endif
