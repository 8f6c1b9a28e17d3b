/* The short-time analysis of Komianos and Papoian (arXiv:1705.08496, Appendix B), by weighted least
 * squares:
 *
 *     y = speed t + c t^2        ln y = exponent ln t + constant
 *
 * The transition is where the local log-log slope has moved 10% from the exponent. */
#include "fit/start.h"

/* However noisy the series, the early window ends at this share of the last gain. */
static const double widest_window = 0.5;

/* The relative change of the log-log slope that marks the transition. */
static const double slope_change = 0.1;

/* The local slope is fitted over the factor `reach` in time each way, at times that are at least
 * the factor `stride` apart. */
typedef struct {
    double reach, stride;
} local_slope;
static const local_slope with_noise = {2.5, 1.08}, without_noise = {1.05, 1.02};

fd_series fd_early_window(fd_series all, double share)
{
    const double last = fd_last(all)->gain;
    size_t count = 0;
    while (count + 1 < all.count &&
           all.at[count].gain <= fd_window_height(last, share, all.at[count].sem, widest_window))
        count++;
    return (fd_series){all.at, count};
}

/* y = v t + c t^2 is the line y / t = v + c t. */
fd_line fd_speed_line(fd_series early)
{
    fd_line line = {0};
    for (const fd_observation *point = early.at; point < early.at + early.count; point++)
        fd_line_add(&line, point->t, point->gain / point->t,
                    fd_weight(point) * point->t * point->t);
    return line;
}

/* Near the noise a logarithm means nothing, and a point that chance has lifted clear of it, far
 * ahead of the others, would tilt the line. So only the points after the last unclear one
 * count. */
static fd_line log_log_line(fd_series window)
{
    fd_line line = {0};
    for (size_t i = window.count; i-- > 0;) {
        const fd_observation *point = &window.at[i];
        if (point->gain <= 2 * point->sem + 10 * point->inaccuracy)
            break;
        fd_line_add(&line, log(point->t), log(point->gain),
                    point->sem > 0 ? point->gain * point->gain * fd_weight(point) : 1);
    }
    return line;
}

double fd_exponent(fd_series window)
{
    const fd_line line = log_log_line(window);
    return fd_line_slope(&line);
}

/* When the local slope leaves the exponent. It must then stay away while the time grows by the
 * factor `lasting`. The search starts in the
 * middle of the early window, where slope and exponent agree. */
static double departure(fd_series all, fd_series early, double margin, double lasting)
{
    const fd_line power_law = log_log_line(early);
    const double exponent = fd_line_slope(&power_law);
    const double allowed = slope_change * fabs(exponent) + margin;
    const local_slope local = fd_is_noisy(all) ? with_noise : without_noise;
    if (isnan(exponent))
        return NAN;

    /* Names that end in `at` are values of ln t, and those in `by` are differences of slope. */
    double inside_at = power_law.x, inside_by = 0, left_at = NAN, next = exp(power_law.x);
    for (size_t i = 1; i + 1 < all.count && !(log(all.at[i].t / lasting) > left_at); i++) {
        if (all.at[i].t < next)
            continue;
        next = all.at[i].t * local.stride;
        const double at = log(all.at[i].t);
        const double by = fabs(fd_exponent(fd_around(all, i, local.reach)) - exponent);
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

double fd_transition_time(fd_series all, fd_series early)
{
    return departure(all, early, 0, 2);
}

double fd_latest_transition(fd_series all, fd_series early, double margin)
{
    return fmin(departure(all, early, margin, INFINITY), fd_last(all)->t);
}
