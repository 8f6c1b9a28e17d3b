/* Without noise, the speed is a central difference, (y_2 - y_1) / (t_2 - t_1) at (t_1 + t_2) / 2,
 * and a parabola in ln t through the greatest and its neighbours gives the peak.
 *
 * With noise, it is the slope v of a line through a window. A wide window flattens the peak, and a
 * narrow one makes peaks of noise. So of all windows whose rise stands clear of the noise, the one
 * with the greatest v - 4 sd(v) is taken: the greatest speed that the data are sure of. Its rivals
 * are the windows that fall short of it by less than 2 sd, and their scatter adds to the error. */
#include "stats/max_speed.h"

#include "stats/line.h"

/* A peak that lies at an end of the series has no speed, and a time of 0 or infinity. */
typedef struct {
    double speed, t;
    double speed_se, t_se;
} peak;

static const peak unseen = {NAN, NAN, NAN, NAN};
static const peak at_start = {NAN, 0, NAN, NAN}, at_end = {NAN, INFINITY, NAN, NAN};

static peak difference(const fd_observation *from, size_t stride)
{
    const fd_observation *to = from + stride;
    const double speed = (to->gain - from->gain) / (to->t - from->t);
    return (peak){speed, (from->t + to->t) / 2, fabs(speed * to->inaccuracy / to->gain),
                  (to->t - from->t) / 8};
}

static peak parabola_peak(fd_series series, size_t stride)
{
    size_t best = 0;
    for (size_t i = stride; i + stride < series.count; i += stride)
        if (difference(series.at + i, stride).speed > difference(series.at + best, stride).speed)
            best = i;
    if (best == 0 || best + 2 * stride >= series.count)
        return best == 0 ? at_start : at_end;

    const peak left = difference(series.at + best - stride, stride);
    const peak right = difference(series.at + best + stride, stride);
    peak top = difference(series.at + best, stride);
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
    if (isnan(fine.speed) || isnan(coarse.speed))
        return isnan(fine.speed) ? fine : coarse;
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
                  length / 8};
}

/* Steps through windows of all sizes and places, from one that is all zeros. */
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

/* There are thousands of windows, and chance must lift none of them clear. */
static const double clear = 5, caution = 4;

static double sure_speed(fd_series window, peak slope)
{
    const double noise = fmax(slope.speed_se, fd_last(window)->sem / fd_duration(window));
    return slope.speed > clear * noise ? slope.speed - caution * slope.speed_se : NAN;
}

static peak with_rivals(fd_series series, peak best)
{
    const double enough = best.speed - (caution + 2) * best.speed_se;
    double speeds = 0, times = 0, count = 0;
    for (fd_series window = {0}; next_window(series, &window);) {
        const peak rival = slope_of(window);
        if (sure_speed(window, rival) > enough) {
            speeds += pow(rival.speed - best.speed, 2);
            times += pow(rival.t - best.t, 2);
            count++;
        }
    }
    return (peak){best.speed, best.t, hypot(best.speed_se, sqrt(speeds / count)),
                  hypot(best.t_se, sqrt(times / count) / 2)};
}

/* The greatest speed is no less than the mean one up to any time. */
static bool misses_faster_rise(fd_series series, peak best)
{
    for (const fd_observation *point = series.at; point < series.at + series.count; point++)
        if ((point->gain - 3.5 * point->sem) / point->t > best.speed + best.speed_se)
            return true;
    return false;
}

static peak noisy_peak(fd_series series)
{
    peak best = unseen;
    double surest = 0;
    bool is_last = false;
    for (fd_series window = {0}; next_window(series, &window);) {
        const peak slope = slope_of(window);
        if (sure_speed(window, slope) > surest) {
            surest = sure_speed(window, slope);
            best = slope;
            is_last = fd_last(window) == fd_last(series);
        }
    }
    /* Half of that speed before the first point, on average, leaves room for a peak there. */
    const fd_observation *first = series.at;
    if (first->gain > clear * first->sem && first->gain / first->t > surest / 2)
        return at_start;
    best = with_rivals(series, best);
    return misses_faster_rise(series, best) ? unseen : is_last ? at_end : best;
}

void fd_fit_max_speed(fd_series series, fd_estimate fits[FD_FIT_COUNT])
{
    const peak top = fd_is_noisy(series) ? noisy_peak(series) : smooth_peak(series);
    const fd_estimate start = fits[FD_FIT_SPEED0];
    fd_estimate *speed = &fits[FD_FIT_MAX_SPEED], *time = &fits[FD_FIT_T_MAX_SPEED];
    if (!isnan(start.value) && (top.t == 0 || top.speed - top.speed_se < start.value + start.se)) {
        *speed = start;
        *time = (fd_estimate){0, fmax(top.t, series.at[0].t), NULL};
    } else if (!isfinite(top.speed_se + top.t_se)) {
        *speed = *time = fd_no_estimate(
            top.t == 0 ? "the speed is greatest at the start of the series; sample earlier times"
            : isinf(top.t) ? "the speed is greatest at the end of the series; go on to later times"
                           : fd_lost_in_noise);
    } else {
        *speed = (fd_estimate){top.speed, top.speed_se, NULL};
        *time = (fd_estimate){top.t, top.t_se, NULL};
    }
}
