#include "stats/fit.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_randist.h>

#include "support.h"

enum { COUNT = 2000 };
static fd_observation points[COUNT];
static fd_estimate fits[FD_FIT_COUNT];

static void fit_curve(double (*curve)(double t), double end, double noise)
{
    for (int i = 0; i < COUNT; i++) {
        const double t = end * (i + 1) / COUNT;
        points[i] = (fd_observation){t, curve(t) + gsl_ran_gaussian(test_rng(), noise), noise};
    }
    gsl_set_error_handler_off();
    fd_fit_series((fd_series){points, COUNT}, fits);
}

static double approach(double t)
{
    return -40 * expm1(-t / 3);
}

Test(fit, recovers_an_exponential_approach)
{
    fit_curve(approach, 20, 0);
    expect_relative(fits[FD_FIT_SPEED0].value, 40.0 / 3, 1e-3);
    expect_near(fits[FD_FIT_EXPONENT].value, 0.98, 0.01);
    expect_relative(fits[FD_FIT_PLATEAU].value, 40, 1e-8);
    expect_relative(fits[FD_FIT_TAU].value, 3, 1e-7);
    const double x = fits[FD_FIT_T_TRANSITION].value / 3; /* the local slope is x / expm1(x) */
    expect_relative(x / expm1(x), 0.9 * fits[FD_FIT_EXPONENT].value, 1e-3);
}

Test(fit, errors_match_the_scatter_under_independent_noise)
{
    const fd_fitted checked[] = {FD_FIT_SPEED0, FD_FIT_PLATEAU, FD_FIT_TAU};
    fd_moments values[3] = {{0}}, errors[3] = {{0}};
    for (int trial = 0; trial < 100; trial++) {
        fit_curve(approach, 20, 0.2);
        for (int i = 0; i < 3; i++) {
            fd_moments_add(&values[i], fits[checked[i]].value);
            fd_moments_add(&errors[i], fits[checked[i]].se);
        }
    }
    for (int i = 0; i < 3; i++)
        expect_relative(fd_moments_mean(&errors[i]), fd_moments_sd(&values[i]), 0.35);
    expect_relative(fd_moments_mean(&values[2]), 3, 0.005);
}

Test(fit, a_power_law_has_no_transition)
{
    fit_curve(sqrt, 100, 0);
    expect_near(fits[FD_FIT_EXPONENT].value, 0.5, 1e-12);
    cr_expect(isnan(fits[FD_FIT_T_TRANSITION].value) && fits[FD_FIT_T_TRANSITION].why_not);
}

Test(fit, a_straight_line_has_no_plateau)
{
    fit_curve(fabs, 100, 0);
    expect_near(fits[FD_FIT_SPEED0].value, 1, 1e-12);
    cr_expect(isnan(fits[FD_FIT_PLATEAU].value) && isnan(fits[FD_FIT_TAU].value));
    cr_expect(fits[FD_FIT_TAU].why_not);
}

Test(fit, noise_alone_gives_nothing)
{
    fit_curve(approach, 1e-6, 1);
    for (int i = 0; i < FD_FIT_COUNT; i++)
        cr_expect(isnan(fits[i].value) && fits[i].why_not);
}
