/* Without noise, the speed is a central difference, (y_2 - y_1) / (t_2 - t_1) at (t_1 + t_2) / 2,
 * and a parabola in ln t through the greatest and its neighbours gives the peak.
 *
 * With noise, it is the slope v of a line through a window. A wide window flattens the peak, and a
 * narrow one makes peaks of noise. So of all windows whose rise stands clear of the noise, the one
 * with the greatest v - 4 sd(v) is taken: that is a lower confidence limit of the speed.
 * Windows whose limit is less than 2 sd lower are nearly as good, and their scatter adds to the
 * error. */
#include "fit/max_speed.h"

#include "fit/line.h"

typedef struct {
    double speed, t;
    double speed_se, t_se;
    const char *doubt; /* why the true peak may be another; else NULL */
} peak;

static const char at_start[] =
    "the speed may be greatest before the first time; sample earlier ones";
static const char at_end[] = "the speed is greatest at the last time; go on to later ones";

static peak difference(const fd_observation *from, size_t stride)
{
    const fd_observation *to = from + stride;
    const double speed = (to->gain - from->gain) / (to->t - from->t);
    return (peak){speed, (from->t + to->t) / 2, fabs(speed * to->inaccuracy / to->gain),
                  (to->t - from->t) / 8, NULL};
}

static peak parabola_peak(fd_series series, size_t stride)
{
    size_t best = 0;
    for (size_t i = stride; i + stride < series.count; i += stride)
        if (difference(series.at + i, stride).speed > difference(series.at + best, stride).speed)
            best = i;
    peak top = difference(series.at + best, stride);
    if (best == 0 || best + 2 * stride >= series.count) {
        top.doubt = best == 0 ? at_start : at_end;
        return top;
    }

    const peak left = difference(series.at + best - stride, stride);
    const peak right = difference(series.at + best + stride, stride);
    const double back = log(top.t / left.t), ahead = log(right.t / top.t);
    const double rise = (top.speed - left.speed) / back, fall = (top.speed - right.speed) / ahead;
    const double bend = (rise + fall) / (back + ahead), slope = rise - bend * back;
    top.speed += slope * slope / (4 * bend);
    top.t *= exp(slope / (2 * bend));
    return top;
}

/* A difference misses by the square of its step, so twice the step misses by four times as much. */
static peak smooth_peak(fd_series series)
{
    peak fine = parabola_peak(series, 1);
    const peak coarse = parabola_peak(series, 2);
    if (!fine.doubt)
        fine.doubt = coarse.doubt;
    fine.speed_se += fabs(coarse.speed - fine.speed) / 2;
    fine.t_se += fabs(coarse.t - fine.t) / 2;
    return fine;
}

/* The slope is a sum of a_i y_i. Under the noise of noise.c, `carried` is the covariance of the
 * terms so far with the noise of the next point. */
static peak slope_of(fd_series window)
{
    fd_line line = {0};
    for (size_t i = 0; i < window.count; i++)
        fd_line_add(&line, window.at[i].t, window.at[i].gain, 1);
    double variance = 0, carried = 0;
    for (const fd_observation *point = window.at; point < window.at + window.count; point++) {
        const double term = (point->t - line.x) / line.xx * point->sem;
        carried *= point->correlation;
        variance += term * (term + 2 * carried);
        carried += term;
    }
    const double length = fd_duration(window);
    return (peak){fd_line_slope(&line), window.at[0].t + length / 2, sqrt(fmax(variance, 0)),
                  length / 8, NULL};
}

/* Steps through windows of all sizes and places. Start with a window that is all zeros. */
static bool next_window(fd_series series, fd_series *window)
{
    const size_t size = window->count, step = size / 8 + 1;
    if (size > 0 && window->at > series.at) {
        const size_t room = (size_t)(window->at - series.at);
        window->at -= step < room ? step : room;
        return true;
    }
    const size_t wider = size == 0 ? 3 : size + (size + 2) / 4;
    if (wider <= series.count)
        *window = (fd_series){series.at + series.count - wider, wider};
    return wider <= series.count;
}

/* In standard errors. They are large, since there are thousands of windows for chance to lift. */
static const double clear_of_noise = 5, lower_limit_errors = 4, nearly_as_good = 2;

/* The same for a single gain, of which there are only hundreds. */
static const double gain_limit_errors = 3.5;

/* nan unless the slope stands clear of the noise. */
static double lower_limit(fd_series window, peak slope)
{
    const double noise = fmax(slope.speed_se, fd_last(window)->sem / fd_duration(window));
    return slope.speed > clear_of_noise * noise ? slope.speed - lower_limit_errors * slope.speed_se
                                                : NAN;
}

static peak add_scatter_of_windows(fd_series series, peak best)
{
    const double enough = best.speed - (lower_limit_errors + nearly_as_good) * best.speed_se;
    double speeds = 0, times = 0, count = 0;
    for (fd_series window = {0}; next_window(series, &window);) {
        const peak other = slope_of(window);
        if (lower_limit(window, other) > enough) {
            speeds += pow(other.speed - best.speed, 2);
            times += pow(other.t - best.t, 2);
            count++;
        }
    }
    best.speed_se = hypot(best.speed_se, sqrt(speeds / count));
    best.t_se = hypot(best.t_se, sqrt(times / count) / 2);
    return best;
}

/* The greatest speed is no less than the mean one up to any time. */
static bool misses_faster_rise(fd_series series, peak best)
{
    for (const fd_observation *point = series.at; point < series.at + series.count; point++)
        if ((point->gain - gain_limit_errors * point->sem) / point->t > best.speed + best.speed_se)
            return true;
    return false;
}

static peak noisy_peak(fd_series series, bool start_is_known)
{
    peak best = {NAN, NAN, NAN, NAN, fd_lost_in_noise};
    double greatest_limit = 0;
    for (fd_series window = {0}; next_window(series, &window);) {
        const peak slope = slope_of(window);
        if (lower_limit(window, slope) > greatest_limit) {
            greatest_limit = lower_limit(window, slope);
            best = slope;
            best.doubt = fd_last(window) == fd_last(series) ? at_end : NULL;
        }
    }
    best = add_scatter_of_windows(series, best);

    /* Half of that speed before the first point, on average, leaves room for a peak there. */
    const fd_observation *first = series.at;
    if (!start_is_known && first->gain > clear_of_noise * first->sem &&
        first->gain / first->t > greatest_limit / 2)
        best.doubt = at_start;
    else if (misses_faster_rise(series, best))
        best.doubt = fd_lost_in_noise;
    return best;
}

void fd_fit_max_speed(fd_series series, fd_estimate fits[FD_FIT_COUNT])
{
    const fd_estimate start = fits[FD_FIT_SPEED0];
    const peak top =
        fd_is_noisy(series) ? noisy_peak(series, !isnan(start.value)) : smooth_peak(series);
    fd_estimate *speed = &fits[FD_FIT_MAX_SPEED], *time = &fits[FD_FIT_T_MAX_SPEED];
    if (top.speed - top.speed_se < start.value + start.se) {
        *speed = start;
        *time = (fd_estimate){0, top.t, NULL};
    } else if (top.doubt || !isfinite(top.speed_se + top.t_se)) {
        *speed = *time = fd_no_estimate(top.doubt ? top.doubt : fd_lost_in_noise);
    } else {
        *speed = (fd_estimate){top.speed, top.speed_se, NULL};
        *time = (fd_estimate){top.t, top.t_se, NULL};
    }
}
