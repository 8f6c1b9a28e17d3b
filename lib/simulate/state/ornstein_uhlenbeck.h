/* The overlap of a free pair is an Ornstein-Uhlenbeck process (Uhlenbeck and Ornstein 1930):
 *
 *     eta dl = (2 pull - force(l)) dt + sqrt(4 kT eta) dW
 *
 * With a motor of stiffness K the spring is k = k_tether + 2 K. The overlap relaxes at the rate
 * k / eta to a normal distribution of variance sd^2 = 2 kT / k. It is moved exactly over any time
 * (Gillespie 1996, Phys. Rev. E 54:2084): with r = 1 - exp(-rate time),
 *
 *     l' = l + r (mean - l) + sd sqrt(r (2 - r)) normal */
#ifndef FD_SIMULATE_STATE_ORNSTEIN_UHLENBECK_H
#define FD_SIMULATE_STATE_ORNSTEIN_UHLENBECK_H

#include "base/vector_math.h"
#include "simulate/state/motor.h"

typedef struct {
    double mean, sd; /* of the stationary distribution */
    double rate;     /* of relaxation */
    double yield;    /* how far the mean moves for each pN of pull */
} fd_ou;

typedef struct {
    double t, overlap;
} fd_waypoint;

/* A step of the motor that leaves its stiffness alone changes nothing but the mean. */
static inline void fd_ou_centre(fd_ou *ou, const fd_model *model, const fd_motor *motor)
{
    const double tension = fd_force(model, model->overlap0) / 2;
    ou->mean = model->overlap0 + ou->yield * (fd_motor_pull(motor, model->overlap0) - tension);
}

static inline void fd_ou_set(fd_ou *ou, const fd_model *model, const fd_motor *motor)
{
    const double k = model->k_tether + 2 * motor->stiffness;
    ou->sd = sqrt(2 * model->kT / k);
    ou->rate = k / model->eta;
    ou->yield = 2 / k;
    fd_ou_centre(ou, model, motor);
}

/* How far an overlap is above the mean, in standard deviations. */
static inline double fd_ou_deviations(const fd_ou *ou, double overlap)
{
    return (overlap - ou->mean) / ou->sd;
}

/* The same for the next site after so many, or infinity if the filament has no more. */
static inline double fd_ou_next_site(const fd_ou *ou, const fd_model *model, int sites)
{
    const bool more = sites < fd_sites(model, model->length);
    return more ? fd_ou_deviations(ou, (sites + 1) * model->spacing) : INFINITY;
}

/* The share of its distance from the mean that the overlap loses in a time. */
static FD_INLINE double fd_ou_relaxed(const fd_ou *ou, double time)
{
    return fd_saturation(ou->rate * time);
}

/* The standard deviation of the overlap after that time. */
static FD_INLINE double fd_ou_spread(const fd_ou *ou, double relaxed)
{
    return ou->sd * sqrt(relaxed * (2 - relaxed));
}

/* Where the overlap is after a time, for a standard normal deviate. */
static inline double fd_ou_move(const fd_ou *ou, double overlap, double time, double normal)
{
    const double relaxed = fd_ou_relaxed(ou, time);
    return overlap + relaxed * (ou->mean - overlap) + fd_ou_spread(ou, relaxed) * normal;
}

/* A path that starts `z` deviations from the mean stays within this many for this time, but for a
 * probability of 3e-11. It reaches b before it returns to the mean with a probability under
 * b exp((z^2 - b^2) / 2), and afterwards at the rate b exp(-b^2 / 2) / sqrt(2 pi) on each side. */
static inline double fd_ou_reach(const fd_ou *ou, double z, double time)
{
    return sqrt(z * z + 55 + 2 * log1p(ou->rate * time));
}

/* The Ornstein-Uhlenbeck bridge: the overlap between two that are given, for a standard normal
 * deviate. `before` and `after` are the shares relaxed on each side. */
static inline double fd_ou_bridge(const fd_ou *ou, double from, double before, double to,
                                  double after, double normal)
{
    if (before == 0)
        return from;

    /* The forward mean, corrected by how far the end lies from where it would be expected. */
    const double forward = from + before * (ou->mean - from);
    const double surprise = to - (forward + after * (ou->mean - forward));
    const double variance_before = before * (2 - before), variance_after = after * (2 - after);
    const double share =
        variance_before / (variance_after + variance_before * (1 - after) * (1 - after));
    return forward + share * (1 - after) * surprise +
           ou->sd * sqrt(share * variance_after) * normal;
}

#endif
