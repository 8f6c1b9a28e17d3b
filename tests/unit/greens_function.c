/* The passive dipole's Green's function, and the time that an equilibrium takes. Neither has any
 * noise: a draw is the quantile of a given number. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_randist.h>

#include "master/master.h"
#include "simulate/leap/equilibrium.h"
#include "simulate/leap/greens_function.h"
#include "support.h"

static fd_laplace_modes modes, other_modes;

static const double shares[] = {1e-6, 0.02, 0.3, 0.5, 0.9, 0.9999};

static double quantile(const fd_laplace_modes *of, double from, double time, double share)
{
    cr_assert(fd_greens_function_covers(of, from));
    return fd_greens_function_draw(of, from, time, share, 0.5).overlap;
}

Test(greens_function, is_ornstein_and_uhlenbecks_on_a_filament_with_no_site)
{
    const fd_model model = model_with("length=9 overlap0=4");
    const double sd = sqrt(2 * 4.1 / 0.01), rate = 0.01 / 0.001;
    cr_assert(fd_laplace_modes_solve(&modes, &model, 0.2));
    for (int i = 0; i < 12; i++) {
        const double time = 0.05 * (1 + i % 4), from = 4 + sd * (i - 6) * 0.8;
        const double kept = exp(-rate * time), spread = sd * sqrt(1 - kept * kept);
        for (size_t j = 0; j < FD_COUNT(shares); j++) {
            const double off = quantile(&modes, from, time, shares[j]) - 4 - kept * (from - 4);
            expect_near(gsl_cdf_gaussian_P(off, spread), shares[j], 1e-10);
        }
    }
}

/* Detailed balance, with the rates of forcedipole(7) written out again. */
static double stationary_density(double overlap, void *parameters)
{
    const fd_model *model = parameters;
    const double sites = floor(fmin(fmax(overlap, 0), model->length) / model->spacing);
    const double x = overlap - model->overlap0;
    const double slip = model->k_tether * fabs(x) / 2 * model->x_slip / model->kT;
    double term = 1, sum = 1;
    for (int n = 1; n <= sites; n++)
        sum += term *= model->odds * (sites - n + 1) / (n * exp(slip / n));
    return sum * gsl_ran_gaussian_pdf(x, sqrt(2 * model->kT / model->k_tether));
}

/* In pieces of 1 nm, whose ends fall on the sites and on overlap0. */
static double stationary_mass(fd_model *model, double up_to)
{
    const gsl_function density = {stationary_density, model};
    double sum = 0;
    for (int left = -400; left < up_to; left++) {
        double piece, error, unused[2];
        gsl_integration_qk21(&density, left, fmin(left + 1, up_to), &piece, &error, unused,
                             unused + 1);
        sum += piece;
    }
    return sum;
}

Test(greens_function, ends_in_detailed_balance)
{
    static const char *const cases[] = {"epsilon=5", "epsilon=15 k_tether=1",
                                        "epsilon=8 k_tether=0.5 overlap0=23 x_slip=2 length=35"};
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        fd_model model = model_with(cases[i]);
        cr_assert(fd_laplace_modes_solve(&modes, &model, 1e20));
        const double whole = stationary_mass(&model, 400);
        for (size_t j = 0; j < FD_COUNT(shares); j++) {
            const double overlap = quantile(&modes, model.overlap0 + 3, 5e19, shares[j]);
            expect_near(stationary_mass(&model, overlap) / whole, shares[j], 1e-10);
        }
    }
}

typedef struct {
    const char *settings;
    double from, time;
} journey;

/* The two have other nodes and other cells, and the time is at opposite ends of what they serve. */
Test(greens_function, does_not_depend_on_the_contour)
{
    static const journey cases[] = {{"epsilon=7", 0, 86400},
                                    {"epsilon=7", 130, 500},
                                    {"epsilon=15", 12, 1e6},
                                    {"epsilon=5 k_off=1e6", 140, 0.3},
                                    {"epsilon=6 k_tether=0.001 slip=sites", -200, 40},
                                    {"epsilon=20 k_tether=2 eta=1e-6", 10.1, 200}};
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        const journey way = cases[i];
        const fd_model model = model_with(way.settings);
        cr_assert(fd_laplace_modes_solve(&modes, &model, way.time), "case %zu", i);
        cr_assert(fd_laplace_modes_solve(&other_modes, &model, FD_MODE_TIMES * way.time));
        for (size_t j = 0; j < FD_COUNT(shares); j++) {
            const double overlap = quantile(&modes, way.from, way.time, shares[j]);
            cr_expect_gt(overlap, quantile(&other_modes, way.from, way.time, shares[j] - 1e-10));
            cr_expect_lt(overlap, quantile(&other_modes, way.from, way.time, shares[j] + 1e-10));
        }
    }
}

/* A lattice of quantiles stands in for runs. The golden ratio spreads the second of them. */
Test(greens_function, has_the_means_of_the_master_equation)
{
    enum { POINTS = 4000 };
    static const journey cases[] = {{"epsilon=7", 0, 86400}, {"epsilon=6 overlap0=45", 45, 3}};
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        const fd_model model = model_with(cases[i].settings);
        cr_assert(fd_laplace_modes_solve(&modes, &model, 2 * cases[i].time));
        double overlap = 0, linkers = 0;
        for (int j = 0; j < POINTS; j++) {
            const fd_pair at =
                fd_greens_function_draw(&modes, cases[i].from, cases[i].time, (j + 0.5) / POINTS,
                                        fmod((j + 0.5) * (sqrt(5) - 1) / 2, 1));
            overlap += at.overlap / POINTS;
            linkers += (double)at.linkers / POINTS;
        }
        fd_master_row row;
        cr_assert_eq(fd_master_solve(&model, &cases[i].time, 1, NULL, &row), FD_OK);
        expect_near(overlap, row.column[FD_ME_OVERLAP], 0.01);
        expect_near(linkers, row.column[FD_ME_LINKERS], 0.005);
    }
}

Test(greens_function, covers_no_start_beyond_its_range)
{
    const fd_model soft = model_with("epsilon=5"), deep = model_with("epsilon=15");
    cr_assert(fd_laplace_modes_solve(&modes, &soft, 100));
    cr_expect_not(fd_greens_function_covers(&modes, 200));
    cr_expect_not(fd_greens_function_covers(&modes, -200));
    cr_assert(fd_laplace_modes_solve(&modes, &deep, 100));
    cr_expect_not(fd_greens_function_covers(&modes, 60));

    const fd_model fine = model_with("spacing=0.1");
    cr_expect_not(fd_laplace_modes_solve(&modes, &fine, 100));
}

/* The bound is far out in the tail, so even the greatest share of many runs must be well under it.
 */
Test(equilibrium, bounds_the_share_of_the_time_that_is_free)
{
    static fd_state state;
    static fd_equilibrium equilibrium;
    const fd_model model = model_with("epsilon=12 k_tether=3 eta=1e-3 overlap0=10 length=15");
    state.model = &model;
    state.overlap = model.overlap0;
    fd_equilibrium_bound(&equilibrium, &state, 1e3);
    const double time = fd_equilibrium_solve(&equilibrium, &state, 1e3);
    cr_assert_lt(equilibrium.most_free, 0.2);
    for (uint64_t run = 1; run <= 3000; run++) {
        fd_trajectory *trajectory = start_run(&model, run, time);
        double free_time = 0, free_since = 0;
        for (fd_event event; (event = fd_trajectory_next(trajectory)) != FD_EVENT_NONE;) {
            const double t = fd_trajectory_now(trajectory).t;
            free_time += event == FD_EVENT_LOCK ? t - free_since : 0;
            free_since = t;
        }
        cr_assert_lt(free_time, equilibrium.most_free * time / 2);
    }
}

/* The mean of a passive pair is put among the sites, as a motor would put it. At the settling time
 * its quantiles must be those of much later. */
Test(equilibrium, is_reached_within_the_settling_time)
{
    static fd_state state;
    static fd_equilibrium equilibrium;
    int checked = 0;
    for (int trial = 0; trial < 100; trial++) {
        fd_model model = model_with("");
        model.epsilon = 3 + 17 * gsl_rng_uniform(test_rng());
        model.k_tether = log_uniform(0.3, 10);
        model.eta = log_uniform(1e-7, 1e-3);
        model.x_slip = log_uniform(0.05, 2);
        model.overlap0 = 25 * gsl_rng_uniform(test_rng());
        cr_assert_eq(fd_model_derive(&model), FD_OK);
        state.model = &model;
        state.overlap =
            model.overlap0 + gsl_ran_gaussian(test_rng(), 3 * sqrt(8.2 / model.k_tether));

        fd_equilibrium_bound(&equilibrium, &state, 1e4);
        const double time = fd_equilibrium_solve(&equilibrium, &state, 1e4 / 4);
        if (time > 1e4 / 4 || !fd_laplace_modes_solve(&modes, &model, 4 * time) ||
            !fd_greens_function_covers(&modes, state.overlap))
            continue;
        checked++;
        for (size_t j = 0; j < FD_COUNT(shares); j++) {
            const double overlap = quantile(&modes, state.overlap, time, shares[j]);
            cr_expect_gt(overlap, quantile(&modes, state.overlap, 4 * time, shares[j] - 1e-10));
            cr_expect_lt(overlap, quantile(&modes, state.overlap, 4 * time, shares[j] + 1e-10));
        }
    }
    cr_expect_gt(checked, 40);
}
