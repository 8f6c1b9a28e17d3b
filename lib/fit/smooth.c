/* Errors by refinement. The initial speed and the relaxation time are limits, at t = 0 and at the
 * plateau, and a fit misses them by an amount that shrinks with its window. So the window is halved
 * again and again, and the first whose value v_k the next two confirm is taken:
 *
 *     change = max(|v_(k+1) - v_k|, |v_(k+2) - v_k|)        se = 1.5 change
 *
 * If the miss halves with the window, the change is 3/4 of it. */
#include "fit/smooth.h"

#include "fit/relaxation.h"
#include "fit/start.h"

/* The last window is a millionth of the gain. */
enum { HALVINGS = 17 };

/* The first window whose value changes by less than `close` is taken. Failing that it is the window
 * that changes least, if that is by less than `fair`. Both are relative. */
static const double close = 0.01, fair = 0.05;

/* A start is linear if its exponent is within this of 1. */
static const double linear_margin = 0.1;

/* A curve has a plateau if each doubling of time gains at most this share of what the last one
 * gained, and if less than `most_to_come` of the whole gain is left; or if the last doubling gained
 * less than `flat` of it. */
static const double most_gain_ratio = 0.8, most_to_come = 0.01, flat = 1e-4;

/* Tables have 10 digits unless asked, and no fit keeps them all. */
static const double rounding = 1e-7;

static const char not_exponential[] =
    "the approach is no single exponential, and slows to the end; this is the time of its last "
    "tenth";

/* The fits of ever narrower windows. */
typedef struct {
    double value[HALVINGS];
    double penalty[HALVINGS]; /* multiplies a change: 1, or more where a window is too short */
    int count;
} refinement;

static double change_after(const double *values, int count, int k)
{
    return fmax(fabs(values[k + 1] - values[k]),
                k + 2 < count ? fabs(values[k + 2] - values[k]) : 0);
}

/* -1 if no window is confirmed. */
static int confirmed(const refinement *fits)
{
    int best = -1;
    double least = fair;
    for (int k = 0; k + 1 < fits->count && least > close; k++) {
        const double change =
            change_after(fits->value, fits->count, k) / fits->value[k] * fits->penalty[k];
        if (fits->value[k] > 0 && change < least) {
            least = change;
            best = k;
        }
    }
    return best;
}

static fd_estimate estimate_at(const double *values, int count, int k)
{
    return (fd_estimate){values[k], 1.5 * change_after(values, count, k), NULL};
}

/* Half as high, and a point shorter at least. */
static fd_series narrower_start(fd_series early)
{
    const double level = fd_last(early)->gain / 2;
    do
        early.count--;
    while (early.count > 3 && fd_last(early)->gain > level);
    return early;
}

static fd_series narrower_end(fd_series late)
{
    const double level = (late.at[0].gain + fd_last(late)->gain) / 2;
    do
        late = (fd_series){late.at + 1, late.count - 1};
    while (late.count > 4 && late.at[0].gain < level);
    return late;
}

static fd_estimate initial_speed(fd_series early)
{
    refinement fits = {0};
    double exponents[HALVINGS];
    for (fd_series window = early; window.count >= 3 && fits.count < HALVINGS;
         window = narrower_start(window)) {
        const fd_line line = fd_speed_line(window);
        exponents[fits.count] = fd_exponent(window);
        fits.penalty[fits.count] = 1;
        fits.value[fits.count++] = fd_line_intercept(&line);
    }
    if (fits.count == 1) /* then only the plainest fit is left to compare with */
        fits.value[fits.count++] = early.at[0].gain / early.at[0].t;
    const int k = confirmed(&fits);
    if (k < 0 || !(fabs(exponents[k] - 1) < linear_margin))
        return fd_no_estimate(fd_not_linear);

    /* No window reaches before the first time, where the term in t^3 is about the bend squared. */
    fd_estimate speed = estimate_at(fits.value, fits.count, k);
    speed.se += speed.value * pow(early.at[0].gain / early.at[0].t / speed.value - 1, 2);
    return speed;
}

/* The exponent and the transition describe the early window. So their error is how they change if
 * that window is an eighth as high. If it has too few points for that, it is made a point longer.
 */
static void power_law(fd_series all, fd_series early, fd_estimate fits[FD_FIT_COUNT])
{
    fd_series other = early;
    for (int i = 0; i < 3 && other.count > 3 && !isnan(fd_exponent(narrower_start(other))); i++)
        other = narrower_start(other);
    if (other.count == early.count)
        other = (fd_series){all.at, early.count + 1};
    const double exponent = fd_exponent(early), time = fd_transition_time(all, early);
    const double time_change = fabs(fd_transition_time(all, other) - time);
    fits[FD_FIT_EXPONENT] = (fd_estimate){exponent, fabs(fd_exponent(other) - exponent), NULL};
    fits[FD_FIT_T_TRANSITION] = isnan(time_change) ? fd_no_estimate(fd_no_transition)
                                                   : (fd_estimate){time, time_change, NULL};
}

static double gain_at(fd_series all, double share_of_time)
{
    const double t = all.at[0].t + share_of_time * fd_duration(all);
    const fd_observation *after = all.at + 1;
    while (after->t < t)
        after++;
    const fd_observation *before = after - 1;
    return before->gain +
           (after->gain - before->gain) * log(t / before->t) / log(after->t / before->t);
}

/* The plateau of an approach of any shape. If each doubling of the time gains r times as much as
 * the one before, r / (1 - r) times the last gain is still to come. */
static fd_estimate extrapolate_plateau(fd_series all)
{
    const fd_observation *last = fd_last(all);
    const double half = gain_at(all, 0.5), rise = last->gain - half;
    const double r = rise / (half - gain_at(all, 0.25)), to_come = rise * r / (1 - r);
    if (r > 0 && r < most_gain_ratio && fabs(rise) + fabs(to_come) < most_to_come * last->gain)
        return (fd_estimate){last->gain + to_come, fmax(fabs(to_come), fabs(rise) / 4), NULL};
    if (fabs(rise) < flat * last->gain + last->inaccuracy)
        return (fd_estimate){last->gain, fabs(rise), NULL};
    return fd_no_estimate(fd_still_creeps);
}

/* False if no exponential fits the window, or it misses the last point, as where a curve falls. */
static bool add_relaxation(fd_series window, refinement *fits, double plateaus[HALVINGS])
{
    const fd_relaxation fit = fd_fit_relaxation(window);
    const double miss =
        fd_last(window)->gain - fit.plateau + fd_still_to_rise(fit, fd_last(window));
    if (!(fit.depth > 1e-6 * fit.plateau && fabs(miss) < fit.depth / 2))
        return false;
    /* Any curve looks exponential over a small part of its own time. */
    fits->penalty[fits->count] = fmax(3 * fit.tau / fd_duration(window), 1);
    plateaus[fits->count] = fit.plateau;
    fits->value[fits->count++] = fit.tau;
    return true;
}

/* Fits an exponential to ever narrower late windows. If they confirm one time, that exponential
 * gives the plateau too, unless plain extrapolation has the smaller error. If they do not, the time
 * is that of the widest window, with a remark. */
static void approach(fd_series all, fd_estimate *plateau, fd_estimate *tau)
{
    refinement fits = {0};
    double plateaus[HALVINGS];
    const fd_series late = fd_late_window(all, FD_WINDOW_SHARE);
    for (fd_series window = late; fits.count < HALVINGS && add_relaxation(window, &fits, plateaus);)
        window = narrower_end(window);
    if (fits.count == 1 && late.count < all.count) { /* then a wider window must confirm it */
        const fd_series wide = fd_late_window(all, 3 * FD_WINDOW_SHARE);
        add_relaxation(wide.count > late.count ? wide : (fd_series){late.at - 1, late.count + 1},
                       &fits, plateaus);
    }

    const int k = confirmed(&fits);
    *plateau = extrapolate_plateau(all);
    if (k >= 0) {
        fd_estimate fitted = estimate_at(plateaus, fits.count, k);
        *tau = estimate_at(fits.value, fits.count, k);
        tau->se *= fits.penalty[k];
        /* What is extrapolated is as unsure as tau. */
        fitted.se += 2 * fabs(fitted.value - fd_last(all)->gain) * tau->se / tau->value;
        if (!(plateau->se < fitted.se))
            *plateau = fitted;
    } else if (plateau->remark) {
        *tau = *plateau;
    } else if (fits.count < 2) {
        *tau = fd_no_estimate(fd_no_relaxation);
    } else {
        *tau = (fd_estimate){fits.value[0], fabs(fits.value[1] - fits.value[0]), not_exponential};
    }
    plateau->se += fd_last(all)->inaccuracy;
}

void fd_fit_smooth(fd_series series, fd_estimate fits[FD_FIT_COUNT])
{
    const fd_series early = fd_early_window(series, FD_WINDOW_SHARE);
    fits[FD_FIT_SPEED0] = initial_speed(early);
    power_law(series, early, fits);
    approach(series, &fits[FD_FIT_PLATEAU], &fits[FD_FIT_TAU]);
    for (int i = 0; i <= FD_FIT_TAU; i++)
        fits[i].se += rounding * fabs(fits[i].value);
}
