#include "master/maximum.h"

#include "support.h"

typedef struct {
    fd_objective objective;
    double (*shape)(double x, double peak);
    double peak;
    double best, greatest;
    int calls;
} curve;

static fd_status evaluate(fd_objective *objective, size_t count, const double *x, double *values)
{
    curve *seen = (curve *)objective;
    cr_assert_leq(count, FD_MOST_TRIALS_AT_ONCE);
    for (size_t i = 0; i < count; i++) {
        seen->calls++;
        values[i] = seen->shape(x[i], seen->peak);
        if (isinf(values[i]))
            return FD_ESIZE;
        if (values[i] > seen->greatest) {
            seen->best = x[i];
            seen->greatest = values[i];
        }
    }
    return FD_OK;
}

static curve maximised(double (*shape)(double, double), double peak, double low, double high)
{
    curve seen = {{evaluate}, shape, peak, .greatest = -INFINITY};
    cr_expect_eq(fd_maximise(&seen.objective, low, high), FD_OK);
    return seen;
}

/* It rises steeply and falls slowly, as the force does with epsilon. */
static double skewed(double x, double peak)
{
    return exp(peak - x - exp(peak - x));
}

Test(maximum, finds_a_hump_anywhere_to_a_thousandth_in_about_20_calls)
{
    int calls = 0;
    for (int i = 0; i <= 200; i++) {
        const double peak = -0.5 + 0.08 * i;
        const curve seen = maximised(skewed, peak, 0, 15);
        expect_near(seen.best, fmin(fmax(peak, 0), 15), peak > 0 && peak < 15 ? 0.015 : 0);
        cr_expect_leq(seen.calls, 26);
        calls += seen.calls;
    }
    cr_expect_leq(calls, 21 * 201);
}

/* The scan from 0 to 10 meets the lower hump at its top, and the higher on its flank. */
static double two_humps(double x, double peak)
{
    return fmax(1 - pow(x - 2, 2), 1.05 - pow(x - peak, 2));
}

Test(maximum, takes_the_higher_of_two_humps)
{
    expect_near(maximised(two_humps, 7.4, 0, 10).best, 7.4, 0.01);
    expect_near(maximised(two_humps, 7.5, 0, 10).best, 7.5, 0.01);
}

static double hump_in_the_logarithm(double x, double peak)
{
    return 1 / (x / peak + peak / x);
}

Test(maximum, searches_decades_by_ratios)
{
    expect_relative(maximised(hump_in_the_logarithm, 0.0042, 1e-3, 1e3).best, 0.0042, 0.014);
    expect_near(maximised(hump_in_the_logarithm, 612, 1e-3, 1e3).best, 612, 1);
}

static double broken(double x, double peak)
{
    return x < 3.5 ? NAN : x > 10 ? -INFINITY : -fabs(x - peak);
}

Test(maximum, passes_over_nan_and_stops_at_a_failure)
{
    expect_near(maximised(broken, 3.8, 0, 10).best, 3.8, 0.01);
    curve seen = {{evaluate}, broken, .peak = 4};
    cr_expect_eq(fd_maximise(&seen.objective, 0, 11), FD_ESIZE);
    cr_expect_eq(seen.calls, 2);
}
