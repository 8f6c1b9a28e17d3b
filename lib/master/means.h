/* What the master equation is solved for: means over the law of the dipole. */
#ifndef FD_MASTER_MEANS_H
#define FD_MASTER_MEANS_H

#include "forcedipole.h"

typedef enum {
    FD_MEAN_SHIFT, /* of the overlap from overlap0 */
    FD_MEAN_VARIANCE,
    FD_MEAN_LINKERS,
    FD_MEAN_LOCKED,
    FD_MEAN_MOTOR_BOUND,
    FD_MEAN_MOTOR_PULL,
    FD_MEAN_STEPS, /* these three add up from t = 0 */
    FD_MEAN_WORK,
    FD_MEAN_WASTED,
    FD_MEAN_COUNT
} fd_mean;

typedef struct {
    double of[FD_MEAN_COUNT];
    double error; /* nm */
} fd_means;

/* The root mean square of overlap - overlap0. */
double fd_means_rms(const fd_means *means);

/* The larger difference, of the overlap's means or of its spreads. It is inf if either is nan, so
 * that a failure never passes for agreement. */
double fd_overlap_distance(const fd_means *a, const fd_means *b);

/* The larger of an error so far and the size of a difference, with the same care for nan. */
double fd_worse(double error, double difference);

/* A count or a chance that is at its limit may come out just beyond. Within `allowed` of the limit
 * that is only the method's error, and it is set to the limit. Any further is FD_ESOLVER. */
fd_status fd_means_check(fd_means *means, double most_linkers, double allowed);

#endif
