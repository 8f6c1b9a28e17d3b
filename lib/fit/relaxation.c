/* Least squares by variable projection (Golub and Pereyra, SIAM Journal on Numerical Analysis
 * 10:413, 1973) for
 *
 *     y = plateau - depth exp(-(t - start) / tau)
 *
 * At a fixed tau that is a straight line in the exponential, so only ln tau is searched: by a scan
 * for the deepest valley of chi^2, and then by Brent's method. */
#include "fit/relaxation.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_min.h>

#include "fit/line.h"

/* Over a window much shorter than tau, the approach is a straight line with no plateau in sight. */
static const double most_windows_per_tau = 6;

/* With this many times tau between two points, the approach is over in one step. */
static const double most_taus_per_step = 6;

static const double scan_step = 0.5; /* in ln tau */

/* However noisy the series, the late window spans no more than this share of the last gain. */
static const double widest_window = 0.8;

fd_series fd_late_window(fd_series all, double share)
{
    const fd_observation *last = fd_last(all);
    const double level = last->gain - fd_window_height(last->gain, share, last->sem, widest_window);
    size_t first = 0;
    while (first + 1 < all.count && all.at[first].gain < level)
        first++;
    return (fd_series){all.at + first, all.count - first};
}

/* Past 50 times tau nothing is left, and an underflow would only be slow. */
static fd_line line_at(const fd_series *late, double log_tau)
{
    const double rate = exp(-log_tau);
    fd_line line = {0};
    for (const fd_observation *point = late->at; point < late->at + late->count; point++) {
        const double elapsed = (point->t - late->at[0].t) * rate;
        fd_line_add(&line, elapsed < 50 ? -exp(-elapsed) : 0, point->gain, fd_weight(point));
    }
    return line;
}

static double chi2_at(double log_tau, void *late)
{
    const fd_line line = line_at(late, log_tau);
    return line.xy > 0 ? fd_line_chi2(&line) : line.yy; /* a fall is no approach */
}

/* nan if the valley is flat, or memory ran out. */
static double refine(fd_series *late, double log_tau)
{
    gsl_function chi2 = {chi2_at, late};
    gsl_min_fminimizer *brent = gsl_min_fminimizer_alloc(gsl_min_fminimizer_brent);
    if (!brent)
        return NAN;
    const double enough = fd_is_noisy(*late) ? 1e-4 : 1e-7;
    int status =
        gsl_min_fminimizer_set(brent, &chi2, log_tau, log_tau - scan_step, log_tau + scan_step);
    for (int i = 0; i < 50 && status == GSL_SUCCESS && brent->x_upper - brent->x_lower > enough;
         i++)
        status = gsl_min_fminimizer_iterate(brent);
    log_tau = status == GSL_SUCCESS ? gsl_min_fminimizer_x_minimum(brent) : NAN;
    gsl_min_fminimizer_free(brent);
    return log_tau;
}

fd_relaxation fd_fit_relaxation(fd_series late)
{
    if (late.count < 4)
        return (fd_relaxation){NAN, NAN, NAN, NAN};
    const double shortest = log((late.at[1].t - late.at[0].t) / most_taus_per_step);
    const int steps = (int)((log(most_windows_per_tau * fd_duration(late)) - shortest) / scan_step);
    double least = INFINITY;
    int best = 0;
    for (int k = 0; k <= steps; k++) {
        const double chi2 = chi2_at(shortest + k * scan_step, &late);
        if (chi2 < least) {
            least = chi2;
            best = k;
        }
    }
    if (best == 0 || best == steps)
        return (fd_relaxation){NAN, NAN, NAN, best == 0 ? NAN : INFINITY};

    const double log_tau = refine(&late, shortest + best * scan_step);
    const fd_line line = line_at(&late, log_tau);
    return (fd_relaxation){fd_line_intercept(&line), fd_line_slope(&line), late.at[0].t,
                           exp(log_tau)};
}
