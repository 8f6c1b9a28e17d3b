/* The running mean and spread of a sample. Unlike gsl_rstat, two of them can be pooled. */
#ifndef FD_STATS_MOMENTS_H
#define FD_STATS_MOMENTS_H

#include <stddef.h>
#include <stdint.h>

/* A new one is all zeros. Values are counted from the first, which keeps the digits of a small
 * spread around a large mean, and in a unit of their own size, so that no square overflows. */
typedef struct {
    uint64_t count;
    double origin, per_unit;
    double sum, squares; /* the latter around the mean */
    double min, max;
} fd_moments;

void fd_moments_add(fd_moments *moments, double value);

/* Adds each of several values to a sample of its own, and leaves out those that are nan. */
void fd_moments_add_each(fd_moments *samples, const double *values, size_t count);

/* Adds a whole sample, given by its summary. Extremes that are not known may be nan. */
void fd_moments_pool(fd_moments *moments, uint64_t count, double mean, double sd, double min,
                     double max);

/* nan where there are too few values. */
double fd_moments_mean(const fd_moments *moments);
double fd_moments_sd(const fd_moments *moments);
double fd_moments_sem(const fd_moments *moments);

#endif
