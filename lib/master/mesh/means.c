#include "master/mesh/means.h"

#include <math.h>

/* The defaults: in nm, and as a share of the root mean square. */
static const double passive_tolerance = 0.001, active_tolerance = 0.001;

/* Rounding of 1e-8 in the second moment of a spike is a spread of this share of its place. */
static const double spread_rounding = 1e-4;

/* A coarse mesh can give a narrow distribution a variance below 0, which must still be comparable.
 */
static double spread_of(const fd_means *means)
{
    return copysign(sqrt(fabs(means->of[FD_MEAN_VARIANCE])), means->of[FD_MEAN_VARIANCE]);
}

double fd_means_rms(const fd_means *means)
{
    return hypot(means->of[FD_MEAN_SHIFT], spread_of(means));
}

double fd_means_tolerance(const fd_model *model, const fd_means *means, double asked)
{
    return asked > 0           ? asked
           : model->motor != 0 ? active_tolerance * fd_means_rms(means)
                               : passive_tolerance;
}

double fd_worse(double error, double difference)
{
    return isnan(difference) ? INFINITY : fmax(error, fabs(difference));
}

double fd_overlap_distance(const fd_means *a, const fd_means *b)
{
    const double spreads = spread_of(a) - spread_of(b);
    return fd_worse(fd_worse(0, spreads), a->of[FD_MEAN_SHIFT] - b->of[FD_MEAN_SHIFT]);
}

static bool settle(double *value, double most, double allowed)
{
    const double possible = fmin(fmax(*value, 0), most);
    if (!(*value == possible || fabs(*value - possible) <= allowed))
        return false;
    *value = possible;
    return true;
}

/* A spread that comes out below 0 shows an error of that size, which then counts. */
static bool settle_spread(fd_means *means)
{
    const double below = fmax(-spread_of(means), 0);
    if (below > fmax(means->error, spread_rounding * fd_means_rms(means)))
        return false;
    means->of[FD_MEAN_VARIANCE] = fmax(means->of[FD_MEAN_VARIANCE], 0);
    means->error = fmax(means->error, below);
    return true;
}

fd_status fd_means_check(fd_means *means, double most_linkers, double allowed)
{
    double *of = means->of;
    const bool possible =
        isfinite(fd_means_rms(means)) && settle_spread(means) &&
        settle(&of[FD_MEAN_LINKERS], most_linkers, allowed * (1 + most_linkers)) &&
        settle(&of[FD_MEAN_LOCKED], 1, allowed) && settle(&of[FD_MEAN_MOTOR_BOUND], 1, allowed);
    return possible ? FD_OK : FD_ESOLVER;
}
