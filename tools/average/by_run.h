/* The rows of one run are correlated, so they make one cluster, and the errors of a group come from
 * the scatter between its clusters.
 *
 * While the runs of a group come one after another, each is added as it ends. If a run comes back,
 * as after a sort by time, the group's batches of whole runs stand in for them. */
#ifndef AVERAGE_BY_RUN_H
#define AVERAGE_BY_RUN_H

#include "groups/runs.h"
#include "stats/clusters.h"

typedef struct {
    run_id current;
    size_t pair; /* the number of this group with the current point */
    bool is_interleaved;
} group_runs;

/* A new one is all zeros but for `width`. */
typedef struct {
    size_t width; /* the number of measures */
    size_t group_count, batch_count;
    group_runs *groups;
    fd_cluster *current;   /* for each group and measure, the rows so far of its current run */
    fd_clusters *finished; /* for each group and measure */
    fd_cluster *batches;   /* for each group, batch and measure */
    size_t group_capacity, current_capacity, finished_capacity, batch_capacity;
    fd_index pairs; /* of a group and a point */
    fd_runs_seen seen;
} by_run;

/* Starts a row. True if it is of another point than the last row of its group. */
bool by_run_enter(by_run *runs, size_t group, run_id run);

/* Adds that row, which has a value for each measure, or nan for none. */
void by_run_add(by_run *runs, size_t group, const double *values);

/* Frees all but the clusters of each group and measure, which it returns. */
fd_clusters *by_run_finish(by_run *runs);

#endif
