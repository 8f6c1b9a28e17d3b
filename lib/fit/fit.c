/* The steps of the analysis:
 *
 *   1. Refuse a series that is too short, or that does not rise.
 *   2. Fit its start (start.c) and its approach to a plateau (relaxation.c). The errors of these
 *      fits come from narrower windows if the series is smooth (smooth.c), and from a bootstrap if
 *      it is noisy (noisy.c).
 *   3. Withdraw the results for the start if the times or the noise hide it.
 *   4. Find the greatest speed (max_speed.c). */
#include "fit/fit.h"

#include "fit/max_speed.h"
#include "fit/noise.h"
#include "fit/noisy.h"
#include "fit/smooth.h"
#include "fit/start.h"

/* The last gain must be this many standard errors for any fit, and for a fit of the start. */
static const double least_rise = 4, least_rise_for_start = 10;

static const char *why_no_fit(fd_series series)
{
    if (series.count < 4)
        return "there are fewer than 4 usable times above 0";
    if (fd_last(series)->gain <= least_rise * fd_last(series)->sem + fd_last(series)->inaccuracy)
        return "the last overlap is not clearly above overlap0";
    return NULL;
}

static const char *why_no_start(fd_series series, fd_estimate speed)
{
    const fd_series early = fd_early_window(series, FD_WINDOW_SHARE);
    if (fd_last(series)->gain < least_rise_for_start * series.at[early.count].sem)
        return "the start is lost in noise; average more runs";
    if (early.count < 3)
        return "fewer than 3 times lie in the early window; sample earlier ones, as with "
               "t=0.001:200:x1.1, or give overlap0 if the overlap starts above 0";
    const bool is_confirmed = !fd_is_noisy(series) && !isnan(speed.value);
    if (fd_last(early)->t < 2 * early.at[0].t && !is_confirmed)
        return "the first time is too late to show the start; sample earlier ones, or if the "
               "motion starts after t = 0, subtract that time";
    if (isnan(fd_exponent(early)))
        return "fewer than 3 early points stand clear of the noise";
    return NULL;
}

bool fd_fit_series(fd_observation *points, size_t count, fd_estimate fits[FD_FIT_COUNT])
{
    const fd_series series = {points, count};
    const char *why_not = why_no_fit(series);
    for (int i = 0; i < FD_FIT_COUNT; i++)
        fits[i] = fd_no_estimate(why_not);
    if (why_not)
        return true;

    if (fd_is_noisy(series)) {
        fd_noise_correlate(points, count);
        if (!fd_fit_noisy(series, fits))
            return false;
    } else {
        fd_fit_smooth(series, fits);
    }
    why_not = why_no_start(series, fits[FD_FIT_SPEED0]);
    for (int i = FD_FIT_SPEED0; why_not && i <= FD_FIT_T_TRANSITION; i++)
        fits[i] = fd_no_estimate(why_not);
    fd_fit_max_speed(series, fits);
    return true;
}
