/* The fits of a trajectory, on curves whose speeds and limits are known in closed form. */
#include "fit/fit.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_randist.h>

#include "fit/noise.h"
#include "support.h"

enum { COUNT = 120 };
static fd_observation points[COUNT];
static fd_estimate fits[FD_FIT_COUNT];

typedef struct {
    double (*curve)(double t);
    double end;
    bool is_geometric; /* from end / 10^5; else the steps are even */
    double delay;      /* of the clock */
    double sem;
    double memory; /* the time over which the noise is correlated */
} sampling;

static void sample(sampling how)
{
    double noise = 0, before = -INFINITY;
    for (int i = 0; i < COUNT; i++) {
        const double share = (i + 1.0) / COUNT;
        const double t = how.end * (how.is_geometric ? pow(1e5, share - 1) : share);
        const double kept = how.memory > 0 ? exp((before - t) / how.memory) : 0;
        noise = kept * noise + gsl_ran_gaussian(test_rng(), how.sem * sqrt(1 - kept * kept));
        points[i] =
            (fd_observation){.t = t + how.delay, .gain = how.curve(t) + noise, .sem = how.sem};
        before = t;
    }
}

static void fit(sampling how)
{
    sample(how);
    gsl_set_error_handler_off();
    cr_assert(fd_fit_series(points, COUNT, fits));
}

static void expect_none(fd_fitted which)
{
    cr_expect(isnan(fits[which].value) && isnan(fits[which].se) && fits[which].remark, "%s is %g",
              fd_fit_outputs[FD_FIT_COLUMN(which)].name, fits[which].value);
}

/* The error covers the miss, and is no more than a share of the value. */
static void expect_found(fd_fitted which, double truth, double share)
{
    expect_near(fits[which].value, truth, 2 * fits[which].se);
    cr_expect_leq(fits[which].se, share * truth, "%s", fd_fit_outputs[FD_FIT_COLUMN(which)].name);
}

static double approach(double t)
{
    return -120 * expm1(-t / 3);
}

/* Its speed is 30 t exp(-t / 2), which is greatest at t = 2. */
static double sigmoid(double t)
{
    return 120 * (1 - (1 + t / 2) * exp(-t / 2));
}

/* It starts at 10 nm/s, and a second rise adds 7.5 nm/s at t = 12. */
static double second_wind(double t)
{
    return 10 * t + 15 * (1 + tanh((t - 12) / 2));
}

static double creep(double t)
{
    return 20 * log1p(2 * t);
}

static double hyperbola(double t)
{
    return 120 * t / (t + 3);
}

/* 3% of its rise is ten times slower than the rest. */
static double two_times(double t)
{
    return 0.97 * approach(t) + 0.03 * approach(t / 10);
}

static double hump(double t)
{
    return 40 * t * exp(-t / 5);
}

Test(fit, recovers_an_exponential_approach)
{
    const double ends[] = {5, 10, 7, 200};
    for (size_t i = 0; i < FD_COUNT(ends); i++) {
        fit((sampling){approach, ends[i], .is_geometric = i % 2});
        expect_found(FD_FIT_SPEED0, 40, 0.01);
        expect_found(FD_FIT_MAX_SPEED, 40, 0.01);
        expect_found(FD_FIT_PLATEAU, 120, 1e-6);
        expect_found(FD_FIT_TAU, 3, 1e-5);
        expect_near(fits[FD_FIT_EXPONENT].value, 0.99, 0.015);
        expect_near(fits[FD_FIT_T_MAX_SPEED].value, 0, 0);
        const double x = fits[FD_FIT_T_TRANSITION].value / 3; /* the local slope is x / expm1(x) */
        expect_relative(x / expm1(x), 0.9 * fits[FD_FIT_EXPONENT].value, 2e-3);
    }
}

Test(fit, a_start_with_no_slope_has_a_greatest_speed_but_no_initial_one)
{
    for (int geometric = 0; geometric < 2; geometric++) {
        fit((sampling){sigmoid, 20, .is_geometric = geometric});
        expect_none(FD_FIT_SPEED0);
        expect_found(FD_FIT_MAX_SPEED, 60 / M_E, 0.002);
        expect_found(FD_FIT_T_MAX_SPEED, 2, 0.02);
        expect_found(FD_FIT_PLATEAU, 120, 1e-4);
    }
}

Test(fit, the_greatest_speed_may_come_long_after_a_linear_start)
{
    for (int noisy = 0; noisy < 2; noisy++) {
        fit((sampling){second_wind, 20, .sem = 0.1 * noisy});
        expect_relative(fits[FD_FIT_SPEED0].value, 10, 0.05);
        expect_relative(fits[FD_FIT_MAX_SPEED].value, 17.5, 0.05);
        expect_near(fits[FD_FIT_T_MAX_SPEED].value, 12, 0.5);
    }
}

Test(fit, a_power_law_has_only_its_exponent)
{
    fit((sampling){sqrt, 100, .is_geometric = true});
    expect_near(fits[FD_FIT_EXPONENT].value, 0.5, 1e-12);
    for (fd_fitted i = 0; i < FD_FIT_COUNT; i++)
        if (i != FD_FIT_EXPONENT)
            expect_none(i);
}

Test(fit, a_curve_that_still_moves_has_no_plateau)
{
    double (*const curves[])(double) = {fabs, creep, hyperbola, hump};
    for (size_t i = 0; i < 6 * FD_COUNT(curves); i++) {
        const size_t kind = i / FD_COUNT(curves);
        fit((sampling){curves[i % FD_COUNT(curves)], 20, .is_geometric = kind % 2,
                       .sem = kind < 2 ? 0 : 0.1, .delay = kind < 4 ? 0 : 100});
        expect_none(FD_FIT_PLATEAU);
        expect_none(FD_FIT_TAU);
    }
}

Test(fit, a_late_clock_hides_the_start_alone)
{
    for (int i = 0; i < 4; i++) {
        fit((sampling){approach, 20, .delay = i % 2 ? 100 : 0.5, .sem = i < 2 ? 0 : 0.1});
        expect_none(FD_FIT_SPEED0);
        expect_relative(fits[FD_FIT_PLATEAU].value, 120, 1e-3);
        expect_relative(fits[FD_FIT_TAU].value, 3, 0.05);
    }
}

Test(fit, a_rise_too_quick_for_the_clock_has_a_plateau_but_no_time)
{
    for (int noisy = 0; noisy < 2; noisy++) {
        fit((sampling){approach, 1e4, .sem = noisy});
        expect_near(fits[FD_FIT_PLATEAU].value, 120, noisy ? 0.4 : 1e-6);
        expect_none(FD_FIT_TAU);
    }
}

/* How many of 20 noisy samples give a relaxation time with no remark. All but a few must give one.
 */
static int count_plain_times(sampling how)
{
    int given = 0, plain = 0;
    for (int trial = 0; trial < 20; trial++) {
        fit(how);
        given += !isnan(fits[FD_FIT_TAU].value);
        plain += !fits[FD_FIT_TAU].remark;
    }
    cr_expect_geq(given, 10, "%d times at an error of %g", given, how.sem);
    return plain;
}

Test(fit, a_time_that_may_not_be_the_slowest_has_a_remark)
{
    const double errors[] = {0.1, 0.3, 1, 3};
    for (size_t i = 0; i < FD_COUNT(errors); i++)
        cr_expect_leq(count_plain_times((sampling){two_times, 1000, true, .sem = errors[i]}), 1,
                      "at an error of %g", errors[i]);
    cr_expect_geq(count_plain_times((sampling){approach, 1000, true, .sem = 0.1}), 17);
}

Test(fit, noise_alone_gives_nothing)
{
    fit((sampling){approach, 1e-6, .sem = 1});
    for (fd_fitted i = 0; i < FD_FIT_COUNT; i++)
        expect_none(i);
}

/* The truth is 0 for what has none that is free of the windows, and nan for what is not checked. */
static void expect_errors_like_the_scatter(sampling how, const double truth[FD_FIT_COUNT])
{
    enum { TRIALS = 40 };
    fd_moments values[FD_FIT_COUNT] = {{0}}, errors[FD_FIT_COUNT] = {{0}};
    for (int trial = 0; trial < TRIALS; trial++) {
        fit(how);
        for (int i = 0; i < FD_FIT_COUNT; i++) {
            fd_moments_add_each(&values[i], &fits[i].value, 1);
            fd_moments_add_each(&errors[i], &fits[i].se, 1);
        }
    }
    for (int i = 0; i < FD_FIT_COUNT; i++) {
        if (isnan(truth[i]))
            continue;
        const char *name = fd_fit_outputs[FD_FIT_COLUMN(i)].name;
        const double error = fd_moments_mean(&errors[i]), ratio = error / fd_moments_sd(&values[i]);
        cr_expect_geq(values[i].count, TRIALS * 3 / 4, "%s", name);
        cr_expect(ratio > 1 / 3.0 && ratio < 3, "%s: %g times the scatter", name, ratio);
        if (truth[i] > 0)
            expect_near(fd_moments_mean(&values[i]), truth[i], 1.5 * error);
    }
}

Test(fit, errors_match_the_scatter_on_either_clock_whatever_the_correlation)
{
    for (int i = 0; i < 4; i++) {
        sampling how = {approach, 20, .is_geometric = i % 2, .sem = 1, .memory = i < 2 ? 0 : 1};
        expect_errors_like_the_scatter(how, (const double[]){40, 0, 0, 120, 3, 40, NAN});
        how.curve = sigmoid;
        expect_errors_like_the_scatter(how, (const double[]){NAN, 0, 0, 120, 0, 60 / M_E, 2});
    }
}

Test(fit, finds_the_size_of_noise_that_has_no_errors_or_too_small_ones)
{
    const fd_series series = {points, COUNT};
    sample((sampling){approach, 20, .sem = 0});
    expect_near(fd_noise_size(series), 0, 0);
    sample((sampling){approach, 20, .sem = 2});
    for (int i = 0; i < COUNT; i++)
        points[i].sem = 0.2;
    expect_relative(fd_noise_size(series), 10, 0.3);
    for (int i = 0; i < COUNT; i++)
        points[i].sem = 0;
    expect_relative(fd_noise_size(series), 2, 0.3);
}
