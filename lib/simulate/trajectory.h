/* One run of the dipole. It is a function of the parameters, the seed and its number alone: where
 * it is paused and looked at changes nothing that happens next. Only with method=leap do the times
 * of its samples take part. */
#ifndef FD_SIMULATE_TRAJECTORY_H
#define FD_SIMULATE_TRAJECTORY_H

#include "simulate/state/limits.h"
#include "simulate/state/snapshot.h"

#define FD_DEFAULT_MAX_EVENTS 1000000000

typedef struct fd_trajectory fd_trajectory;

/* Whether the simulator can run this model. */
fd_status fd_trajectory_check(const fd_model *model);

/* One trajectory serves any number of runs and models in turn. */
fd_trajectory *fd_trajectory_alloc(void);
void fd_trajectory_free(fd_trajectory *trajectory);

/* `end` is the last time that will be looked at. The model must outlive the run. */
void fd_trajectory_start(fd_trajectory *trajectory, const fd_model *model, uint64_t run, double end,
                         uint64_t max_events);

/* Goes on to the next event or change, if there is one up to the end. With method=leap no sample
 * may come before it. */
fd_event fd_trajectory_next(fd_trajectory *trajectory);

/* The state just after that event. */
fd_snapshot fd_trajectory_now(const fd_trajectory *trajectory);

/* Goes on to a time, which is no earlier than any seen so far and no later than the end. At
 * the time of a change, it shows the state just after that. */
fd_status fd_trajectory_sample(fd_trajectory *trajectory, double t, fd_snapshot *snapshot);

/* Adds the limits that the run meets at this overlap, which is that of the last event or sample.
 * Those that it met just before a change are added too, since the change may hide them. */
void fd_trajectory_add_limits(const fd_trajectory *trajectory, double overlap, fd_limits *limits);

/* The events that the run has taken so far. */
double fd_trajectory_events(const fd_trajectory *trajectory);

/* Whether a finished run of the exact method made so many locks that method=leap might be faster.
 */
bool fd_trajectory_might_leap(const fd_trajectory *trajectory);

#endif
