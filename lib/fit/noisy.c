/* Errors by the parametric bootstrap (Efron and Tibshirani, An Introduction to the Bootstrap,
 * 1993). The whole analysis, the choice of windows included, is repeated on B copies of the series
 * with fresh noise added, and
 *
 *     se^2 = sum((value of a copy - value)^2) / B */
#include "fit/noisy.h"

#include <stdlib.h>

#include "fit/noise.h"
#include "fit/relaxation.h"
#include "fit/start.h"

enum { COPIES = 64 };

/* The statistics of each copy are the fitted values up to tau, and then these, which test the fits.
 */
enum {
    SPEED_CHANGE = FD_FIT_TAU + 1, /* of the initial speed, if the early window is half as long */
    BEND,                          /* c t^2 over v t, at the end of the early window */
    EXPONENT_CHANGE,               /* the log-log slope after the transition, less that before */
    FLATTENING, /* the slope against ln t early in the late window, less twice that after 2 tau */
    CREEP,      /* the slope against ln t that is left at the end, beside the exponential */
    SLOWING,    /* ln of the factor by which tau grows if the late window starts one tau later */
    STATISTICS
};

/* Chance gives this many errors, in one direction, once in 160 times. */
static const double significant = 2.5;

/* A linear start has an exponent in this range, within its error. A parabola that bends by more
 * than `most_bend` turns over within its own window. */
static const double least_exponent = 0.7, most_exponent = 1.1, most_bend = 0.5;

/* Beyond its noise, the initial speed may change with the window by this share. */
static const double most_speed_change = 0.05;

/* A relaxation is over if the late window lasts `taus_to_settle` times tau. A rise counts as too
 * quick for the sampling if the series lasts `quick_rise` times as long. */
static const double taus_to_settle = 3, quick_rise = 20;

static const char slows_down[] =
    "the approach is no single exponential, and noise hides any slower relaxation; this is the "
    "time of its first part, and the slowest time may be far longer";

/* The points from one time to another, but at least 3 if the window has so many. */
static fd_series between(fd_series window, double from, double to)
{
    while (window.count > 3 && window.at[0].t < from)
        window = (fd_series){window.at + 1, window.count - 1};
    while (window.count > 3 && fd_last(window)->t > to)
        window.count--;
    return window;
}

static void find_start(fd_series series, double found[STATISTICS])
{
    const fd_series early = fd_early_window(series, FD_WINDOW_SHARE);
    const double end = early.count > 0 ? fd_last(early)->t : 0;
    const fd_line whole = fd_speed_line(early), half = fd_speed_line(between(early, 0, end / 2));
    const double speed = fd_line_intercept(&whole), exponent = fd_exponent(early);
    const double transition = fd_transition_time(series, early);
    found[FD_FIT_SPEED0] = speed;
    found[FD_FIT_EXPONENT] = exponent;
    found[FD_FIT_T_TRANSITION] = transition;
    found[SPEED_CHANGE] = fd_line_intercept(&half) - speed;
    found[BEND] = fd_line_slope(&whole) * end / speed;
    found[EXPONENT_CHANGE] = fd_exponent(between(series, transition, INFINITY)) - exponent;
}

/* The gain against the logarithm of the time since `origin`, where a logarithmic creep is a line.
 * The relaxation `less` is taken out first. */
static fd_line creep_line(fd_series window, double origin, fd_relaxation less)
{
    fd_line line = {0};
    for (const fd_observation *point = window.at; point < window.at + window.count; point++)
        fd_line_add(&line, log(point->t - origin), point->gain + fd_still_to_rise(less, point),
                    fd_weight(point));
    return line;
}

/* If not, noise has widened the late window, and tau is that of an earlier part of the rise. */
static bool resolves_last_tenth(fd_series series)
{
    return FD_WINDOW_ERRORS * fd_last(series)->sem <= FD_WINDOW_SHARE * fd_last(series)->gain;
}

/* The plateau is read from the last three quarters of the time, where it matters least whether the
 * approach is one exponential. */
static void find_end(fd_series series, double found[STATISTICS])
{
    const fd_series late = fd_late_window(series, FD_WINDOW_SHARE);
    const fd_relaxation fit = fd_fit_relaxation(late), nothing = {.tau = INFINITY};
    const double origin = fmax(2 * series.at[0].t - series.at[1].t, 0); /* the clock may be late */
    const double start = late.at[0].t, quarter = fd_duration(late) / 4;
    const fd_line rise = creep_line(between(late, 0, start + 1.5 * fit.tau), origin, nothing);
    const fd_line rest = creep_line(between(late, start + 2 * fit.tau, INFINITY), origin, nothing);
    const fd_line tail = creep_line(between(late, start + quarter, INFINITY), origin,
                                    isfinite(fit.tau) ? fit : nothing);
    found[FD_FIT_PLATEAU] = tail.y;
    found[FD_FIT_TAU] = fit.tau;
    found[FLATTENING] = fd_line_slope(&rise) - 2 * fd_line_slope(&rest);
    found[CREEP] = fd_line_slope(&tail);
    found[SLOWING] = NAN;
    if (isfinite(fit.tau) && resolves_last_tenth(series))
        found[SLOWING] =
            log(fd_fit_relaxation(between(late, start + fit.tau, INFINITY)).tau / fit.tau);
}

static void find(fd_series series, double found[STATISTICS])
{
    find_start(series, found);
    find_end(series, found);
}

/* An error is nan if a third of the copies give no value. */
static bool bootstrap(fd_series series, const double found[STATISTICS], double se[STATISTICS])
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_taus2);
    fd_observation *copy = malloc(series.count * sizeof *copy);
    const bool ready = rng && copy;
    double squares[STATISTICS] = {0}, counts[STATISTICS] = {0};
    if (ready)
        gsl_rng_set(rng, 1);
    for (int i = 0; ready && i < COPIES; i++) {
        double again[STATISTICS];
        fd_noise_add(series, rng, copy);
        find((fd_series){copy, series.count}, again);
        for (int j = 0; j < STATISTICS; j++)
            if (isfinite(again[j])) {
                squares[j] += pow(again[j] - found[j], 2);
                counts[j]++;
            }
    }
    for (int j = 0; j < STATISTICS; j++)
        se[j] = 3 * counts[j] > 2 * COPIES ? sqrt(squares[j] / counts[j]) : NAN;
    gsl_rng_free(rng);
    free(copy);
    return ready;
}

static bool starts_linearly(const double found[STATISTICS], const double se[STATISTICS])
{
    const double speed = found[FD_FIT_SPEED0];
    const double exponent = found[FD_FIT_EXPONENT], doubt = significant * se[FD_FIT_EXPONENT];
    return speed > 0 && fabs(found[BEND]) < most_bend && exponent - doubt < most_exponent &&
           exponent + doubt > least_exponent &&
           fabs(found[SPEED_CHANGE]) < significant * se[SPEED_CHANGE] + most_speed_change * speed;
}

static double step_before(fd_series series, double t)
{
    const fd_observation *last = fd_last(between(series, 0, t));
    return last->t - last[-1].t;
}

/* A slope that lingers near its threshold may leave it far later in another sample, which copies of
 * this one rarely show. So the threshold is moved by three errors of slope less exponent, which are
 * about equally noisy. The error that this implies, on a logarithmic scale, is cautious, and half
 * of it serves as a floor. */
static double lingering_error(fd_series series, double transition, double exponent_se)
{
    const fd_series early = fd_early_window(series, FD_WINDOW_SHARE);
    const double latest = fd_latest_transition(series, early, 3 * sqrt(2) * exponent_se);
    return transition * log(latest / transition) / 3 / 2;
}

static void check_start(fd_series series, const double found[STATISTICS],
                        const double se[STATISTICS], fd_estimate fits[FD_FIT_COUNT])
{
    /* The bootstrap cannot show what the term in t^3 and the spacing of the times add. */
    fd_estimate *speed = &fits[FD_FIT_SPEED0], *transition = &fits[FD_FIT_T_TRANSITION];
    speed->se = hypot(speed->se, speed->value * found[BEND] * found[BEND] / 2);
    transition->se = hypot(transition->se, step_before(series, transition->value) / 2);
    transition->se =
        fmax(transition->se, lingering_error(series, transition->value, se[FD_FIT_EXPONENT]));

    if (isnan(se[FD_FIT_EXPONENT]))
        *speed = fd_no_estimate(fd_lost_in_noise);
    else if (!starts_linearly(found, se))
        *speed = fd_no_estimate(fd_not_linear);
    if (isfinite(found[FD_FIT_EXPONENT]) && isnan(found[FD_FIT_T_TRANSITION]))
        *transition = fd_no_estimate(fd_no_transition);
    else if (!(fabs(found[EXPONENT_CHANGE]) > significant * se[EXPONENT_CHANGE]))
        *transition = fd_no_estimate(fd_lost_in_noise);
}

/* A plateau must not drift, and the approach to it must be over. That is so if the late window is
 * long enough and the curve flattens in it, or if the rise was too quick for the sampling. Even
 * then a slow relaxation whose depth is below the noise may follow, and no test can show that. So
 * tau stands without a remark only if the last tenth of the rise is resolved, and is one
 * exponential. */
static void check_end(fd_series series, const double found[STATISTICS], const double se[STATISTICS],
                      fd_estimate fits[FD_FIT_COUNT])
{
    const fd_series late = fd_late_window(series, FD_WINDOW_SHARE);
    const double tau = found[FD_FIT_TAU], creep = fabs(found[CREEP]);
    const bool flattens =
        taus_to_settle * tau < fd_duration(late) && found[FLATTENING] > se[FLATTENING];
    const bool is_quick = quick_rise * (late.at[0].t + (isnan(tau) ? 0 : tau)) < fd_last(late)->t;
    const bool drifts = creep > significant * se[CREEP];

    fd_estimate *plateau = &fits[FD_FIT_PLATEAU];
    plateau->se = hypot(plateau->se, fmax(creep - se[CREEP], 0)); /* it may go on */
    if (drifts || !(flattens || is_quick))
        *plateau = fits[FD_FIT_TAU] =
            fd_no_estimate(drifts || !isnan(tau) ? fd_still_creeps : fd_no_relaxation);
    else if (!flattens)
        fits[FD_FIT_TAU] = fd_no_estimate(fd_no_relaxation);

    fd_estimate *time = &fits[FD_FIT_TAU];
    if (!time->remark && !resolves_last_tenth(series))
        time->remark = fd_slower_is_hidden;
    else if (!time->remark && !(found[SLOWING] < significant * se[SLOWING]))
        time->remark = slows_down;
}

bool fd_fit_noisy(fd_series series, fd_estimate fits[FD_FIT_COUNT])
{
    double found[STATISTICS], se[STATISTICS];
    find(series, found);
    if (!bootstrap(series, found, se))
        return false;
    for (int i = 0; i <= FD_FIT_TAU; i++)
        fits[i] = se[i] < fabs(found[i]) ? (fd_estimate){found[i], se[i], NULL}
                                         : fd_no_estimate(fd_lost_in_noise);
    check_start(series, found, se, fits);
    check_end(series, found, se, fits);
    return true;
}
