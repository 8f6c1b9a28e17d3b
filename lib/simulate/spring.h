/* The overlap of a free pair: an Ornstein-Uhlenbeck process, moved exactly over any time. */
#ifndef FD_SIMULATE_SPRING_H
#define FD_SIMULATE_SPRING_H

#include "simulate/lanes.h"
#include "simulate/motor.h"

typedef struct {
    double mean, sd; /* of the stationary law */
    double rate;     /* of relaxation */
    double yield;    /* how far the mean moves for each pN of pull */
} fd_spring;

typedef struct {
    double t, overlap;
} fd_waypoint;

/* A step of the motor that leaves its stiffness alone changes nothing but the mean. */
static inline void fd_spring_centre(fd_spring *spring, const fd_model *model, const fd_motor *motor)
{
    spring->mean = model->overlap0 + spring->yield * fd_motor_pull(motor, model->overlap0);
}

static inline void fd_spring_set(fd_spring *spring, const fd_model *model, const fd_motor *motor)
{
    const double k = model->k_tether + 2 * motor->stiffness;
    spring->sd = sqrt(2 * model->kT / k);
    spring->rate = k / model->eta;
    spring->yield = 2 / k;
    fd_spring_centre(spring, model, motor);
}

/* The share of its distance from the mean that the overlap loses in a time. */
static FD_INLINE double fd_spring_relaxed(const fd_spring *spring, double time)
{
    return fd_saturation(spring->rate * time);
}

/* The standard deviation of the overlap after that time. */
static FD_INLINE double fd_spring_spread(const fd_spring *spring, double relaxed)
{
    return spring->sd * sqrt(relaxed * (2 - relaxed));
}

/* The overlap at a time from `from.t` up to `to.t`, given both ends and a standard normal
 * deviate. */
static inline double fd_spring_bridge(const fd_spring *spring, fd_waypoint from, fd_waypoint to,
                                      double t, double normal)
{
    const double before = fd_spring_relaxed(spring, t - from.t);
    const double after = fd_spring_relaxed(spring, to.t - t);
    if (before == 0)
        return from.overlap;

    /* The forward law, corrected by how far the end lies from where that law expects it. */
    const double forward = from.overlap + before * (spring->mean - from.overlap);
    const double surprise = to.overlap - (forward + after * (spring->mean - forward));
    const double variance_before = before * (2 - before), variance_after = after * (2 - after);
    const double share =
        variance_before / (variance_after + variance_before * (1 - after) * (1 - after));
    return forward + share * (1 - after) * surprise +
           spring->sd * sqrt(share * variance_after) * normal;
}

#endif
