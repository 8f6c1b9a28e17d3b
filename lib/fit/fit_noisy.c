/* Errors by the parametric bootstrap (Efron and Tibshirani, An Introduction to the Bootstrap,
 * 1993). The whole analysis, the choice of windows included, is repeated on B copies of the series
 * with fresh noise added, and
 *
 *     se^2 = sum((value of a copy - value)^2) / B */
#include "fit/fit_noisy.h"

#include <stdlib.h>

#include "fit/fit_end.h"
#include "fit/fit_start.h"
#include "fit/noise.h"

enum { COPIES = 64 };

/* What is found in each copy: the fitted values up to tau, and then what tests the fits. */
enum { SPEED_CHANGE = FD_FIT_TAU + 1, BEND, DEPARTURE, FLATTENING, CREEP, FINDINGS };

/* Chance gives this many errors, in one direction, once in 160 times. */
static const double significant = 2.5;

/* The points from one time to another, and at least 3 of a window that has them. */
static fd_series between(fd_series window, double from, double to)
{
    while (window.count > 3 && window.at[0].t < from)
        window = (fd_series){window.at + 1, window.count - 1};
    while (window.count > 3 && fd_last(window)->t > to)
        window.count--;
    return window;
}

static void find_start(fd_series series, double found[FINDINGS])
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
    found[BEND] = fd_line_slope(&whole) * end / speed; /* c t^2 beside v t */
    found[DEPARTURE] = fd_exponent(between(series, transition, INFINITY)) - exponent;
}

/* The gain against the logarithm of the time since `origin`, where a logarithmic creep is a line.
 * A relaxation with some depth is taken out first. */
static fd_line creep_line(fd_series window, double origin, fd_relaxation less)
{
    fd_line line = {0};
    for (const fd_observation *point = window.at; point < window.at + window.count; point++)
        fd_line_add(&line, log(point->t - origin), point->gain + fd_still_to_rise(less, point),
                    fd_weight(point));
    return line;
}

/* The plateau is read from the last three quarters of the time, where it matters least whether the
 * approach is one exponential. */
static void find_end(fd_series series, double found[FINDINGS])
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
}

static void find(fd_series series, double found[FINDINGS])
{
    find_start(series, found);
    find_end(series, found);
}

/* An error is nan if a third of the copies give no value. */
static bool bootstrap(fd_series series, const double found[FINDINGS], double se[FINDINGS])
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_taus2);
    fd_observation *copy = malloc(series.count * sizeof *copy);
    const bool ready = rng && copy;
    double squares[FINDINGS] = {0}, counts[FINDINGS] = {0};
    if (ready)
        gsl_rng_set(rng, 1);
    for (int i = 0; ready && i < COPIES; i++) {
        double again[FINDINGS];
        fd_noise_add(series, rng, copy);
        find((fd_series){copy, series.count}, again);
        for (int j = 0; j < FINDINGS; j++)
            if (isfinite(again[j])) {
                squares[j] += pow(again[j] - found[j], 2);
                counts[j]++;
            }
    }
    for (int j = 0; j < FINDINGS; j++)
        se[j] = 3 * counts[j] > 2 * COPIES ? sqrt(squares[j] / counts[j]) : NAN;
    gsl_rng_free(rng);
    free(copy);
    return ready;
}

/* At a bend of -1/2 the parabola turns over within its own window. */
static bool starts_linearly(const double found[FINDINGS], const double se[FINDINGS])
{
    const double speed = found[FD_FIT_SPEED0];
    const double exponent = found[FD_FIT_EXPONENT], doubt = significant * se[FD_FIT_EXPONENT];
    return speed > 0 && fabs(found[BEND]) < 0.5 && exponent - doubt < 1.1 &&
           exponent + doubt > 0.7 &&
           fabs(found[SPEED_CHANGE]) < significant * se[SPEED_CHANGE] + 0.05 * speed;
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

static void judge_start(fd_series series, const double found[FINDINGS], const double se[FINDINGS],
                        fd_estimate fits[FD_FIT_COUNT])
{
    /* No copy shows the term in t^3, or the step of the clock. */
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
    else if (!(fabs(found[DEPARTURE]) > significant * se[DEPARTURE]))
        *transition = fd_no_estimate(fd_lost_in_noise);
}

/* A plateau must not drift, and the approach to it must be over. That is so if it lasts three times
 * tau and slows to less than half, or if it is too quick for the clock. */
static void judge_end(fd_series series, const double found[FINDINGS], const double se[FINDINGS],
                      fd_estimate fits[FD_FIT_COUNT])
{
    const fd_series late = fd_late_window(series, FD_WINDOW_SHARE);
    const double tau = found[FD_FIT_TAU], creep = fabs(found[CREEP]);
    const bool slows = 3 * tau < fd_duration(late) && found[FLATTENING] > se[FLATTENING];
    const bool is_quick = 20 * (late.at[0].t + (isnan(tau) ? 0 : tau)) < fd_last(late)->t;
    const bool drifts = creep > significant * se[CREEP];

    fd_estimate *plateau = &fits[FD_FIT_PLATEAU];
    plateau->se = hypot(plateau->se, fmax(creep - se[CREEP], 0)); /* it may go on */
    if (drifts || !(slows || is_quick))
        *plateau = fits[FD_FIT_TAU] =
            fd_no_estimate(drifts || !isnan(tau) ? fd_still_creeps : fd_no_relaxation);
    else if (!slows)
        fits[FD_FIT_TAU] = fd_no_estimate(fd_no_relaxation);
}

bool fd_fit_noisy(fd_series series, fd_estimate fits[FD_FIT_COUNT])
{
    double found[FINDINGS], se[FINDINGS];
    find(series, found);
    if (!bootstrap(series, found, se))
        return false;
    for (int i = 0; i <= FD_FIT_TAU; i++)
        fits[i] = se[i] < fabs(found[i]) ? (fd_estimate){found[i], se[i], NULL}
                                         : fd_no_estimate(fd_lost_in_noise);
    judge_start(series, found, se, fits);
    judge_end(series, found, se, fits);
    return true;
}
