/* The overlap of a free pair: an Ornstein-Uhlenbeck process, moved exactly over any time. */
#ifndef FD_SIMULATE_SPRING_H
#define FD_SIMULATE_SPRING_H

#include "simulate/motor.h"

typedef struct {
    double mean, sd; /* of the stationary law */
    double rate;     /* of relaxation */
} fd_spring;

typedef struct {
    double t, overlap;
} fd_waypoint;

static inline fd_spring fd_spring_of(const fd_model *model, const fd_motor *motor)
{
    const double k = model->k_tether + 2 * motor->stiffness;
    return (fd_spring){.mean = model->overlap0 + 2 * fd_motor_pull(motor, model->overlap0) / k,
                       .sd = sqrt(2 * model->kT / k),
                       .rate = k / model->eta};
}

/* The share of its distance from the mean that the overlap loses in a time. */
static inline double fd_spring_relaxed(const fd_spring *spring, double time)
{
    const double x = spring->rate * time;
    if (x > 37.5) /* 1 to the last bit */
        return 1;
    return x > 1e-4 ? 1 - exp(-x) : x * (1 - x / 2 * (1 - x / 3)); /* expm1 is slower */
}

/* `normal` is a standard normal deviate, here and below. */
static inline double fd_spring_move(const fd_spring *spring, double overlap, double time,
                                    double normal)
{
    const double relaxed = fd_spring_relaxed(spring, time);
    return overlap + relaxed * (spring->mean - overlap) +
           spring->sd * sqrt(relaxed * (2 - relaxed)) * normal;
}

/* The overlap at a time from `from.t` up to `to.t`, given both ends. */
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
