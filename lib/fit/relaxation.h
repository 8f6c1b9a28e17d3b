/* The end of a trajectory: an exponential approach to a plateau. */
#ifndef FD_FIT_RELAXATION_H
#define FD_FIT_RELAXATION_H

#include "fit/series.h"

/* y = plateau - depth exp(-(t - start) / tau) */
typedef struct {
    double plateau, depth, start, tau;
} fd_relaxation;

static inline double fd_still_to_rise(fd_relaxation fit, const fd_observation *point)
{
    return fit.depth * exp((fit.start - point->t) / fit.tau);
}

/* The points from where the gain first comes within a share of its last value, or more where noise
 * would swamp that. */
fd_series fd_late_window(fd_series all, double share);

/* The plateau is nan if the window resolves no such approach. Then tau is infinite if the points
 * rise too straight, and else nan. */
fd_relaxation fd_fit_relaxation(fd_series late);

#endif
