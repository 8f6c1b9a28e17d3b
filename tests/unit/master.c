#include "master/master.h"

#include <complex.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include "master/density.h"
#include "master/passive/passive.h"
#include "support.h"

static fd_status solve(const fd_model *model, double t, double tolerance, double *results)
{
    fd_master_row row = {0};
    const fd_status status =
        fd_master_solve(model, &t, 1, &(fd_master_options){.tolerance = tolerance}, &row);
    memcpy(results, row.column, sizeof row.column);
    return status;
}

Test(master, has_the_ornstein_uhlenbeck_limit)
{
    const fd_model model = model_with("v_bound=1e-40 overlap0=33");
    const double times[] = {1e-9, 0.003, 0.1, 200, INFINITY};
    for (size_t i = 0; i < FD_COUNT(times); i++) {
        double results[FD_ME_COUNT];
        cr_assert_eq(solve(&model, times[i], 1e-6, results), FD_OK);
        expect_near(results[FD_ME_OVERLAP], 33, 1e-6);
        expect_near(results[FD_ME_OVERLAP_SD], sqrt(-820 * expm1(-20 * times[i])), 1e-6);
    }
}

/* The distribution is a Gaussian times (1 + odds)^sites, so each site's share has a closed form. */
static void steady_state(const fd_model *model, double exact[FD_ME_COUNT])
{
    const double sd = sqrt(2 * model->kT / model->k_tether);
    long double mass = 0, first = 0, second = 0, linkers = 0, unbound = 0;
    for (int sites = 0; sites <= 200; sites++) {
        const double a = sites == 0 ? -99 : (10 * sites - model->overlap0) / sd;
        const double b = sites == 200 ? 99 : (10 * sites + 10 - model->overlap0) / sd;
        const double share = gsl_cdf_ugaussian_Q(a) - gsl_cdf_ugaussian_Q(b);
        const long double weight = powl(1 + model->odds, sites);
        mass += weight * share;
        first += weight * (gsl_ran_ugaussian_pdf(a) - gsl_ran_ugaussian_pdf(b));
        second += weight * (share + a * gsl_ran_ugaussian_pdf(a) - b * gsl_ran_ugaussian_pdf(b));
        linkers += weight * share * sites * model->odds / (1 + model->odds);
        unbound += share;
    }
    exact[FD_ME_OVERLAP] = model->overlap0 + sd * (double)(first / mass);
    exact[FD_ME_OVERLAP_SD] = sd * (double)sqrtl(second / mass - first / mass * first / mass);
    exact[FD_ME_LINKERS] = (double)(linkers / mass);
    exact[FD_ME_LOCKED] = (double)(1 - unbound / mass);
}

Test(master, reaches_the_closed_steady_state)
{
    static const struct {
        const char *settings;
        double t;
    } cases[] = {{"x_slip=0 epsilon=6", 1e6},
                 {"x_slip=0 epsilon=6 overlap0=47.3", INFINITY},
                 {"x_slip=0 epsilon=15", INFINITY},
                 {"x_slip=0 epsilon=12 k_tether=1 overlap0=30", 1e30}};
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        const fd_model model = model_with(cases[i].settings);
        double results[FD_ME_COUNT], exact[FD_ME_COUNT];
        steady_state(&model, exact);
        cr_assert_eq(solve(&model, cases[i].t, 1e-4, results), FD_OK);
        cr_expect_leq(results[FD_ME_ERROR], 1e-4);
        expect_near(results[FD_ME_OVERLAP], exact[FD_ME_OVERLAP], results[FD_ME_ERROR]);
        expect_near(results[FD_ME_OVERLAP_SD], exact[FD_ME_OVERLAP_SD], results[FD_ME_ERROR]);
        expect_near(results[FD_ME_LINKERS], exact[FD_ME_LINKERS], 1e-4);
        expect_near(results[FD_ME_LOCKED], exact[FD_ME_LOCKED], 1e-5);
    }
}

Test(master, converges_at_second_order_and_conserves_probability)
{
    const char *const cases[] = {"", "epsilon=15", "epsilon=40 overlap0=4"};
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        const fd_model model = model_with(cases[i]);
        fd_passive dipole;
        cr_assert_eq(fd_passive_open(&dipole, &model, i < 2 ? 200 : 0.1, 1e-3), FD_OK);
        double mean[3], mass = 0;
        for (int k = 0; k < 3; k++) {
            fd_means means;
            cr_assert_eq(fd_passive_on_mesh(&dipole, 10, 8 << k, &means), FD_OK);
            mean[k] = means.of[FD_MEAN_SHIFT];
        }
        for (size_t cell = 0; cell < dipole.mesh.count; cell++)
            mass += dipole.mesh.cells[cell].mass;
        expect_near(mass, 1, 1e-10);
        expect_near((mean[0] - mean[1]) / (mean[1] - mean[2]), 4, 0.1);
        fd_passive_close(&dipole);
    }
}

/* 1 / (s (1 + s / n)^n) is the chance that a chain of n steps, of mean time 1, is done. */
static double chain_is_done(const fd_contour *contour, int steps, double t)
{
    double sum = 0;
    for (int batch = 0; batch < contour->batches; batch++) {
        const fd_transform s = fd_contour_nodes(contour, batch);
        const fd_transform weights = fd_contour_weights(contour, batch, t);
        fd_transform value;
        for (int k = 0; k < FD_NODES; k++) {
            const double complex at = s.re[k] + s.im[k] * I;
            const double complex transform = cpow(1 + at / steps, -steps) / at;
            value.re[k] = creal(transform);
            value.im[k] = cimag(transform);
        }
        sum += fd_sum_product(&weights, &value);
    }
    return sum;
}

Test(master, contours_invert_the_gamma_law_at_all_their_times)
{
    const fd_contour few = fd_contour_for(0.1, 3, 24 / FD_NODES, 16),
                     many = fd_contour_for(0.8, 1.2, 512 / FD_NODES, 28);
    for (int i = 0; i <= 10; i++) {
        const double any = 0.1 * pow(30, i / 10.0), near = 0.8 + 0.04 * i;
        expect_near(chain_is_done(&few, 1, any), -expm1(-any), 1e-6);
        expect_near(chain_is_done(&many, 500, near), gsl_cdf_gamma_P(near, 500, 1.0 / 500), 1e-9);
    }
}

/* The transform of exp(z t) is 1 / (s - z). */
static double fitted_error(bool other, double degrees)
{
    const double t = 3;
    const fd_contour contour = fd_contour_fitted(t, other);
    double worst = 0;
    for (int i = 0; i < 200; i++) {
        const double complex z = -(pow(1.05, i) - 1) / t * cexp(I * degrees * M_PI / 180);
        double complex sum = 0;
        for (int k = 0; k < FD_NODES; k++) {
            const double complex s = fd_contour_node(&contour, k),
                                 weight = fd_contour_weight(&contour, k, t);
            sum += (weight / (s - z) + conj(weight) / (conj(s) - z)) / 2;
        }
        worst = fd_worse(worst, cabs(sum - cexp(z * t)));
    }
    return worst;
}

Test(master, four_fitted_nodes_invert_a_decay_and_their_check_is_the_stricter)
{
    for (int degrees = 0; degrees <= 30; degrees += 10)
        cr_expect_lt(fitted_error(false, degrees), 1e-6);
    cr_expect_lt(fitted_error(true, 0), 1e-7);
    for (int degrees = 30; degrees <= 60; degrees += 10)
        cr_expect_gt(fitted_error(true, degrees), 3 * fitted_error(false, degrees));
}

/* The filaments overlap fully and lock at once, so each site fills on its own: a binomial law. */
Test(master, fills_a_long_chain_by_the_binomial_law)
{
    static const struct {
        const char *settings;
        double t;
    } cases[] = {{"spacing=2.7 epsilon=10", 1e-3},
                 {"spacing=2.7 epsilon=10", 6e-3},
                 {"spacing=2.7 epsilon=10", 2e-5},
                 {"spacing=2.7 epsilon=20", 1e-7},
                 {"spacing=5.3 epsilon=12", 0.0004}};
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        fd_model model = model_with(cases[i].settings);
        model.x_slip = 0;
        model.eta = 100;
        model.overlap0 = model.length;
        const double t = cases[i].t, rate = model.k_on + model.k_off;
        const double sites = floor(2000 / model.spacing), p = model.k_on / rate * -expm1(-rate * t);
        double results[FD_ME_COUNT];
        cr_assert_eq(solve(&model, t, 1e-3, results), FD_OK);
        expect_relative(results[FD_ME_LINKERS], sites * p, 1e-7);
        expect_near(results[FD_ME_LOCKED], 1 - pow(1 - p, sites), 1e-7);
    }
}

Test(master, refuses_an_impossible_value_rather_than_clamp_it)
{
    fd_means rounded = {.of = {[FD_MEAN_LOCKED] = 1 + 1e-12}};
    fd_means negative = {.of = {[FD_MEAN_LINKERS] = -3}},
             spread = {.of = {[FD_MEAN_VARIANCE] = -1}};
    cr_expect(fd_means_check(&rounded, 10, 1e-9) == FD_OK && rounded.of[FD_MEAN_LOCKED] == 1);
    cr_expect_eq(fd_means_check(&negative, 10, 1e-3), FD_ESOLVER);
    cr_expect_eq(fd_means_check(&spread, 10, 1e-3), FD_ESOLVER);
}

/* Five sites hold for about 1e204 s, so every pair has crept to the edge of the sixth. */
Test(master, gives_a_spike_its_place_and_no_spread)
{
    const fd_model model = model_with("v_bound=1.9e35 length=300");
    double results[FD_ME_COUNT];
    cr_assert_eq(solve(&model, 2.7e209, 1e-3, results), FD_OK);
    expect_near(results[FD_ME_OVERLAP], 60, 1e-3);
    expect_near(results[FD_ME_OVERLAP_SD], 0, results[FD_ME_ERROR]);
}

static fd_model random_passive_model(int i)
{
    fd_model model = model_with(i % 2 ? "slip=sites" : "");
    model.epsilon = gsl_ran_flat(test_rng(), 2, 16);
    model.k_off = log_uniform(0.1, 30);
    model.k_tether = log_uniform(0.003, 0.3);
    model.spacing = log_uniform(4, 25);
    model.x_slip = log_uniform(0.2, 20);
    model.kT = log_uniform(3, 6);
    model.eta = log_uniform(3e-4, 3e-3);
    model.overlap0 = i % 3 ? 0 : gsl_ran_flat(test_rng(), 0, 40);
    model.length = i % 4 ? 2000 : 55;
    fd_model_derive(&model);
    return model;
}

Test(master, agrees_with_the_simulator_at_random_points)
{
    enum { POINTS = 16, RUNS = 20000 };
    static double shares[RUNS], below[1000003];
    for (int i = 0; i < POINTS; i++) {
        const fd_model model = random_passive_model(i);
        const double t = log_uniform(0.05, 10);
        double exact[FD_ME_COUNT];
        fd_density bins = {0};
        cr_assert_eq(solve(&model, t, 1e-3, exact), FD_OK);
        cr_assert_eq(fd_density_solve(&model, t, 1e-3, &bins), FD_OK);
        for (size_t bin = 0; bin < bins.count; bin++)
            below[bin + 1] = below[bin] + bins.density[bin] * bins.width;
        expect_near(below[bins.count], 1, 1e-8);

        fd_moments overlap = {0}, linkers = {0};
        double locked = 0;
        for (uint64_t run = 0; run < RUNS; run++) {
            const fd_snapshot end = sample_at(start_run(&model, run + 1, t), t);
            const double at = fmin(fmax((end.overlap - bins.first) / bins.width + 0.5, 0),
                                   (double)bins.count - 1);
            shares[run] =
                below[(size_t)at] + (at - floor(at)) * bins.density[(size_t)at] * bins.width;
            fd_moments_add(&overlap, end.overlap);
            fd_moments_add(&linkers, end.linkers);
            locked += end.linkers > 0;
        }
        const double p = exact[FD_ME_LOCKED];
        expect_mean(&overlap, exact[FD_ME_OVERLAP]);
        expect_near(fd_moments_mean(&linkers), exact[FD_ME_LINKERS],
                    4 * fd_moments_sem(&linkers) + 3.0 / RUNS);
        expect_near(locked, RUNS * p, 4 * sqrt(RUNS * p * (1 - p)) + 3);
        cr_expect_gt(uniform_p(shares, RUNS), LEAST_P, "point %d", i);
        fd_density_free(&bins);
    }
}

Test(master, error_estimate_covers_the_error)
{
    for (int i = 0; i < 40; i++) {
        const fd_model model = random_passive_model(i);
        const double t = i % 8 ? log_uniform(1e-3, 1e6) : INFINITY;
        double usual[FD_ME_COUNT], fine[FD_ME_COUNT];
        cr_assert_eq(solve(&model, t, 1e-3, usual), FD_OK);
        cr_assert_eq(solve(&model, t, usual[FD_ME_ERROR] / 100, fine), FD_OK);
        cr_expect_leq(usual[FD_ME_ERROR], 1e-3);
        expect_near(usual[FD_ME_OVERLAP], fine[FD_ME_OVERLAP], usual[FD_ME_ERROR]);
        expect_near(usual[FD_ME_OVERLAP_SD], fine[FD_ME_OVERLAP_SD], usual[FD_ME_ERROR]);
    }
}
