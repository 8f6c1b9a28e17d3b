/* The standard error of a mean whose values come in clusters, such as the rows of one run. */
#ifndef FD_STATS_CLUSTERS_H
#define FD_STATS_CLUSTERS_H

#include "stats/runs_seen.h"

/* What one cluster holds. Its size is the number of its values, or the time that they took. */
typedef struct {
    double size, total;
} fd_cluster;

/* A new one is all zeros. */
typedef struct {
    double count, size;
    double origin, per_unit; /* d is a cluster's mean less the first's, in a unit of their size */
    double size_d;           /* the sum of size times d */
    double w, w_d, w_dd;     /* the sums of w = size^2, of w d and of w d^2 */
} fd_clusters;

/* An empty cluster does not count. */
void fd_clusters_add(fd_clusters *all, fd_cluster one);

/* Adds a whole sample of clusters of their own, given by the number of its values, their mean and
 * its error. An error of nan stands for a single cluster. */
void fd_clusters_pool(fd_clusters *all, double size, double mean, double sem);

/* nan for no cluster, and the error for fewer than two. */
double fd_clusters_mean(const fd_clusters *all);
double fd_clusters_sem(const fd_clusters *all);

/* Batches of whole runs are clusters too, and a fixed number of them keeps the memory level in any
 * order of rows. A run's batch is this number modulo a power of two. The odd stride spreads the
 * runs of successive seeds over all batches. */
static inline uint64_t fd_batch_number(fd_run_name name)
{
    return name.run - 1 + 671 * (name.seed - 1);
}

#endif
