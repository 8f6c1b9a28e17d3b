/* The start of a trajectory: its speed, its power law, and where that law ends. */
#include <math.h>

#include "stats/fit.h"
#include "stats/line.h"

static const char too_few[] = "fewer than 3 times lie in the early window; sample earlier ones, as "
                              "with t=0.001:200:x1.1";

/* y = v t + c t^2 is the line y / t = v + c t. */
fd_estimate fd_fit_speed(fd_series early)
{
    fd_scatter scatter = {0};
    for (const fd_observation *point = early.at; point < early.at + early.count; point++)
        fd_scatter_add(&scatter, point->t, point->gain / point->t,
                       fd_weight(point) * point->t * point->t);
    const fd_line line = fd_scatter_fit(&scatter, fd_is_weighted(early));
    return isfinite(line.intercept) ? (fd_estimate){line.intercept, line.intercept_se, NULL}
                                    : fd_no_estimate(too_few);
}

/* The weight of a point's logarithm. Near the noise a logarithm means nothing. */
static double log_weight(const fd_observation *point)
{
    if (point->gain <= 2 * point->sem)
        return 0;
    return point->sem > 0 ? pow(point->gain / point->sem, 2) : 1;
}

static fd_line log_log_line(fd_series window)
{
    fd_scatter scatter = {0};
    for (const fd_observation *point = window.at; point < window.at + window.count; point++)
        if (log_weight(point) > 0)
            fd_scatter_add(&scatter, log(point->t), log(point->gain), log_weight(point));
    return fd_scatter_fit(&scatter, fd_is_weighted(window));
}

fd_estimate fd_fit_exponent(fd_series early)
{
    const fd_line line = log_log_line(early);
    if (isfinite(line.slope))
        return (fd_estimate){line.slope, line.slope_se, NULL};
    return fd_no_estimate(early.count < 3 ? too_few
                                          : "fewer than 3 early points stand clear of the noise");
}

static double log_time_centre(fd_series window)
{
    double sum = 0, weight = 0;
    for (const fd_observation *point = window.at; point < window.at + window.count; point++) {
        sum += log_weight(point) * log(point->t);
        weight += log_weight(point);
    }
    return sum / weight;
}

/* The points within a factor of a time, and at least the nearest and its neighbours. */
static fd_series around(fd_series all, size_t nearest, double factor)
{
    size_t first = nearest - 1, last = nearest + 1;
    while (first > 0 && all.at[first - 1].t * factor >= all.at[nearest].t)
        first--;
    while (last + 1 < all.count && all.at[last + 1].t <= all.at[nearest].t * factor)
        last++;
    return (fd_series){all.at + first, last - first + 1};
}

/* The time at which the local slope leaves the exponent by `allowed`, and stays away while the
 * time doubles. The search starts in the middle of the early window, where the two agree. */
static double departure(fd_series all, double log_start, double exponent, double allowed)
{
    const double smoothing = fd_is_weighted(all) ? 2.5 : 1.05, stride = 1.02;
    double inside_at = log_start, inside_by = 0, left_at = NAN, next = exp(log_start);
    for (size_t i = 1; i + 1 < all.count && !(log(all.at[i].t / 2) > left_at); i++) {
        if (all.at[i].t < next)
            continue;
        next = all.at[i].t * stride;
        const double at = log(all.at[i].t);
        const double by = fabs(log_log_line(around(all, i, smoothing)).slope - exponent);
        if (by <= allowed) {
            inside_at = at;
            inside_by = by;
            left_at = NAN;
        } else if (isnan(left_at)) {
            left_at = inside_at + (at - inside_at) * (allowed - inside_by) / (by - inside_by);
        }
    }
    return exp(left_at);
}

fd_estimate fd_fit_transition(fd_series all, fd_series early, fd_estimate exponent)
{
    if (exponent.why_not)
        return exponent;
    const double start = log_time_centre(early), allowed = 0.1 * fabs(exponent.value);
    const double time = departure(all, start, exponent.value, allowed);
    if (isnan(time))
        return fd_no_estimate("the log-log slope never moves 10% from the exponent");
    /* How much later it would be, were the exponent off by its error. */
    const double later = departure(all, start, exponent.value, allowed + exponent.se);
    return (fd_estimate){time, fmin(later, all.at[all.count - 1].t) - time, NULL};
}
