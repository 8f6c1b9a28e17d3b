/* What the master equation is solved for: means over the distribution of the dipole. */
#ifndef FD_MASTER_MESH_MEANS_H
#define FD_MASTER_MESH_MEANS_H

#include "base/tasks.h"
#include "model/model.h"

/* All zeros are the defaults. */
typedef struct {
    double tolerance;       /* nm; 0 is explained at fd_means_tolerance */
    bool energy;            /* whether the motor's state and its work are wanted too */
    fd_task_runner *runner; /* it changes no result */
} fd_master_options;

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
    FD_MEAN_AT_ENDS, /* the chance of fd_is_at_ends, which is not held to the tolerance */
    FD_MEAN_COUNT
} fd_mean;

typedef struct {
    double of[FD_MEAN_COUNT];
    double error; /* nm */
} fd_means;

/* The root mean square of overlap - overlap0. */
double fd_means_rms(const fd_means *means);

/* The tolerance that was asked for. 0 stands for the default, which is 0.001 nm for a passive
 * dipole and 0.1% of the root mean square for an active one. */
double fd_means_tolerance(const fd_model *model, const fd_means *means, double asked);

/* The larger difference, of the overlap's means or of its spreads. It is inf if either is nan, so
 * that a failure never passes for agreement. */
double fd_overlap_distance(const fd_means *a, const fd_means *b);

/* The larger of an error so far and the size of a difference, with the same care for nan. */
double fd_worse(double error, double difference);

/* A count, chance or spread that is at its limit may come out just beyond. Within `allowed` of the
 * limit that is only the method's error, and it is set to the limit. Any further is FD_ESOLVER. */
fd_status fd_means_check(fd_means *means, double most_linkers, double allowed);

#endif
