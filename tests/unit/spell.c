/* The free pair. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include "simulate/free/thinning_bound.h"
#include "support.h"

enum { RUNS = 40000 };

/* Given one sample, the next is normal with a known mean and variance. That holds the stationary
 * mean, the variance and the correlation time to account at once. */
static void expect_ornstein_uhlenbeck(const char *settings, double stiffness)
{
    static const double relaxations[] = {0.05, 0.3, 0.31, 1, 2.5, 9};
    static double shares[FD_COUNT(relaxations)][RUNS];
    const fd_model model = model_with(settings);
    const double tau = 0.001 / stiffness, variance = 2 * 4.1 / stiffness;
    fd_moments last = {0}, lagged = {0};

    for (int run = 0; run < RUNS; run++) {
        fd_trajectory *trajectory = start_run(&model, (uint64_t)run + 1, 9 * tau);
        double x[FD_COUNT(relaxations) + 1] = {0};
        for (size_t i = 0; i < FD_COUNT(relaxations); i++) {
            const double decay = exp((i ? relaxations[i - 1] : 0) - relaxations[i]);
            x[i + 1] = sample_at(trajectory, relaxations[i] * tau).overlap - model.overlap0;
            shares[i][run] =
                gsl_cdf_gaussian_P(x[i + 1] - decay * x[i], sqrt(variance * (1 - decay * decay)));
        }
        fd_moments_add(&last, x[6]);
        fd_moments_add(&lagged, x[4] * x[5]);
    }
    for (size_t i = 0; i < FD_COUNT(relaxations); i++)
        cr_expect_gt(uniform_p(shares[i], RUNS), LEAST_P, "%s, sample %zu", settings, i);
    expect_mean(&last, 0);
    expect_relative(fd_moments_sd(&last), sqrt(variance), 4 / sqrt(2.0 * RUNS));
    expect_mean(&lagged, variance * (1 - exp(-2)) * exp(-1.5));
}

Test(spell, is_ornstein_uhlenbeck_within_one_move)
{
    expect_ornstein_uhlenbeck("v_bound=1e-40 overlap0=50", 0.01);
}

Test(spell, is_ornstein_uhlenbeck_across_many_moves)
{
    /* The hidden motor clocks cut the spell into moves, and there is no site to bind to. */
    expect_ornstein_uhlenbeck("method=frozen length=1 head_on=3 head_off=30", 0.01);
}

Test(spell, is_ornstein_uhlenbeck_with_a_bound_motor)
{
    /* It attaches at once and for good, with K = 0.25 pN/nm. In the second case it has many
     * candidate steps, which are thinned or too short to matter. */
    expect_ornstein_uhlenbeck("motor=1 v_bound=1e-40 head_on=1e12 v_walk=0 overlap0=80", 0.51);
    expect_ornstein_uhlenbeck("motor=1 v_bound=1e-40 head_on=1e12 v_walk=1e-6 step=1e-9", 0.51);
}

/* A bound motor's pull is normal, and changes far faster than the motor acts. So its rates are
 * their means over that distribution. */
Test(spell, thins_the_motor_by_its_rate_laws)
{
    const fd_model model = model_with("motor=1 v_bound=1e-40 k_tether=1e-9 eta=1e-9 step=1e-9 "
                                      "v_walk=2e-9 head_on=0.2 f_stall=3");
    const double sd = 0.25 * sqrt(2 * 4.1 / 0.5);
    double detach = 0, step = 0;
    for (int i = -8000; i <= 8000; i++) {
        const double pull = i * 0.001 * sd, weight = gsl_ran_ugaussian_pdf(i * 0.001) * 0.001;
        const double force = fmax(pull, 0);
        detach +=
            weight * 0.97981 * fmax(0.1, exp(-fabs(pull) * 2.5 / ((1 + 0.2 * fabs(pull)) * 4.1)));
        step += weight * 4 * fmax(0, (3 - force) / (3 + force / 0.2));
    }

    double attached = 0, since = 0, detaches = 0, steps = 0;
    for (uint64_t run = 1; run <= 20000; run++) {
        fd_trajectory *trajectory = start_run(&model, run, 1e9);
        for (fd_event event; (event = fd_trajectory_next(trajectory)) != FD_EVENT_DETACH;) {
            steps += event == FD_EVENT_STEP;
            since = event == FD_EVENT_ATTACH ? fd_trajectory_now(trajectory).t : since;
        }
        attached += fd_trajectory_now(trajectory).t - since;
        detaches++;
    }
    expect_relative(detaches / attached, detach, 4 / sqrt(detaches));
    expect_relative(steps / attached, step, 4 / sqrt(steps));
}

/* The binds that a long move with no candidate for one would miss, if the pair stayed as it is. */
static double missed_binds(const fd_model *model, double mean, double sd, double horizon)
{
    double sites = 0;
    for (int site = 1; site <= fd_sites(model, model->length) && site <= 300; site++)
        sites += gsl_cdf_gaussian_Q(site * model->spacing - mean, sd);
    return sites > 0 ? model->k_on * sites * horizon : 0;
}

Test(thinning_bound, misses_no_bind_of_a_pair_that_a_preload_holds_apart)
{
    int checked = 0;
    for (int i = 0; i < 2000; i++) {
        fd_model model = model_with("eta=1e-9");
        model.epsilon = 20 * gsl_rng_uniform(test_rng());
        model.k_tether = log_uniform(1e-7, 0.1);
        model.preload = gsl_ran_flat(test_rng(), 6, 12) * sqrt(2 * 4.1 * model.k_tether);
        cr_assert_eq(fd_model_derive(&model), FD_OK);
        fd_ou ou;
        fd_ou_set(&ou, &model, &(fd_motor){0});
        const fd_thinning_bound bound = fd_thinning_bound_at(&model, &ou, ou.mean, 0);
        if (bound.sites > 0 || bound.horizon * ou.rate < 1)
            continue;
        checked++;
        for (int k = 1; k < 20; k++) {
            const double kept = 0.05 * k, mean = ou.mean + kept * (bound.highest_start - ou.mean);
            cr_assert_lt(missed_binds(&model, mean, ou.sd * sqrt(1 - kept * kept), bound.horizon),
                         1e-10);
        }
    }
    cr_expect_gt(checked, 1000);
}

/* No test of statistics can see 1e-10, so this checks the promise itself: at any time up to the
 * horizon, the next site lies 6.5 deviations above the mean. */
Test(thinning_bound, is_never_within_reach)
{
    for (int i = 0; i < 50000; i++) {
        fd_model model = model_with(i % 2 ? "motor=1" : "");
        model.epsilon = 40 * gsl_rng_uniform(test_rng());
        model.k_tether = log_uniform(1e-5, 100);
        model.k_off = log_uniform(1e-3, 1e3);
        model.spacing = log_uniform(0.1, 100);
        model.preload = i % 3 ? 0 : gsl_ran_flat(test_rng(), -2, 10);
        cr_assert_eq(fd_model_derive(&model), FD_OK);
        const fd_motor motor = {.rest = gsl_ran_flat(test_rng(), -100, 300),
                                .stiffness = i % 4 == 1 ? 0.25 : 0};
        fd_ou ou;
        fd_ou_set(&ou, &model, &motor);
        const double start = ou.mean + gsl_ran_gaussian(test_rng(), log_uniform(0.1, 20) * ou.sd);
        const fd_thinning_bound bound = fd_thinning_bound_at(&model, &ou, start, 5 * model.motor);

        double least = INFINITY;
        for (int k = 0; k < 60 && bound.sites < fd_sites(&model, model.length); k++) {
            const double u = fmin(bound.horizon * ou.rate, 40) * pow(0.7, k);
            const double mean =
                bound.highest_start - (bound.highest_mean - bound.highest_start) * expm1(-u);
            const double deviations =
                ((bound.sites + 1) * model.spacing - mean) / (ou.sd * sqrt(-expm1(-2 * u)));
            least = isnan(deviations) ? 0 : fmin(least, deviations);
        }
        if (!(least > 6.4999) || !fd_thinning_bound_serves(&bound, start) || !(bound.horizon > 0))
            cr_assert_fail("case %d: %g deviations, horizon %g", i, least, bound.horizon);
    }
}
