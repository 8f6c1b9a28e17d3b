/* The public calls. GSL's own error handler stays on here, so any GSL error aborts the test. */
#include <gsl/gsl_randist.h>
#include <string.h>

#include "api/result.h"
#include "support.h"

Test(api, refuses_bad_names_and_values_and_keeps_the_old_ones)
{
    fd_model *model = fd_model_alloc();
    fd_result *result = fd_result_alloc();
    const double times[] = {2, 1};
    double value;
    cr_expect_eq(fd_model_set(model, "epsilom", 1), FD_ENAME);
    cr_expect_eq(fd_model_set(model, "epsilon", 41), FD_EVALUE);
    cr_expect_eq(fd_model_set(model, "epsilon", NAN), FD_EVALUE);
    cr_expect_eq(fd_model_set(model, "heads", 2.5), FD_EVALUE);
    cr_expect_eq(fd_model_choose(model, "method", "warm"), FD_EVALUE);
    cr_expect(fd_model_get(model, "epsilon", &value) == FD_OK && value == 7);

    cr_expect_eq(fd_simulate(model, 1, times, 2, 0, result), FD_EVALUE);
    cr_expect_eq(fd_simulate(model, 1, times, 1, 3, result), FD_EEVENTS);
    cr_expect_eq(fd_passage(model, 3, 0, 4, result), FD_ELINKERS);
    cr_expect_eq(fd_result_get(result, 0, "fpt_unbind", &value), FD_EVALUE);
    cr_expect_eq(fd_passage(model, 1, 0, 1, result), FD_OK);
    cr_expect_eq(fd_result_get(result, 0, "mf_overlap", &value), FD_ENAME);
    cr_expect_eq(fd_result_get(result, 0, "fpt_unbind", &value), FD_OK);
    expect_relative(value, 0.1, 1e-15);

    fd_model_set(model, "overlap0", 2001);
    cr_expect_eq(fd_meanfield(model, 1, result), FD_EOVERLAP0);
    fd_result_free(result);
    fd_model_free(model);
}

static double value_of(const fd_result *result, size_t row, const char *name)
{
    double value = NAN;
    cr_expect_eq(fd_result_get(result, row, name, &value), FD_OK, "%s", name);
    return value;
}

Test(api, simulated_energy_is_that_of_the_master_equation)
{
    const fd_model model = model_with("motor=1 f_stall=4 k_tether=0.1");
    const double times[] = {1, 5}, reversed[] = {5, 1};
    fd_result *result = fd_result_alloc();
    fd_moments work[2] = {0};
    for (uint64_t run = 1; run <= 3000; run++) {
        cr_assert_eq(fd_simulate_energy(&model, run, times, 2, 0, result), FD_OK);
        for (size_t i = 0; i < 2; i++)
            fd_moments_add(&work[i], value_of(result, i, "work"));
    }
    cr_assert_eq(fd_master_energy(&model, reversed, 2, 0, result), FD_OK);
    for (size_t i = 0; i < 2; i++)
        expect_mean(&work[i], value_of(result, 1 - i, "me_work"));
    cr_expect_eq(fd_master_energy(&model, (double[]){1, NAN}, 2, 0, result), FD_EVALUE);
    fd_result_free(result);
}

Test(api, density_is_gaussian_without_cross_linkers)
{
    const fd_model model = model_with("v_bound=1e-40 overlap0=7");
    fd_result *result = fd_result_alloc();
    cr_assert_eq(fd_master_density(&model, 200, 0, result), FD_OK);
    cr_expect_gt(fd_result_rows(result), 100);
    for (size_t i = 0; i < fd_result_rows(result); i += 10)
        expect_near(value_of(result, i, "me_density"),
                    gsl_ran_gaussian_pdf(value_of(result, i, "overlap") - 7, sqrt(820)), 1e-6);
    fd_result_free(result);
}

Test(api, finds_a_best_value_and_names_it)
{
    fd_model model = model_with("k_tether=0.1");
    fd_result *result = fd_result_alloc();
    cr_assert_eq(fd_master_best(&model, 1, 0, "epsilon", 0, 20, "me_force", result), FD_OK);
    const double best = value_of(result, 0, "epsilon"), force = value_of(result, 0, "me_force");
    for (int side = -1; side <= 1; side += 2) {
        model.epsilon = best + side * 0.05;
        cr_assert_eq(fd_master(&model, 1, 0, result), FD_OK);
        cr_expect_lt(value_of(result, 0, "me_force"), force);
    }
    cr_expect_eq(fd_master_best(&model, 1, 0, "heads", 1, 9, "me_force", result), FD_ENAME);
    cr_expect_eq(fd_result_rows(result), 0);
    cr_expect_eq(fd_master_best(&model, 1, 0, "epsilon", 1, 9, "force", result), FD_ENAME);
    cr_expect_eq(fd_master_best(&model, 1, 0, "epsilon", 1, 41, "me_force", result), FD_EVALUE);
    fd_result_free(result);
}

/* With no slip, a lock of one site lasts 1 / k_off. Filaments that barely move stay in that bin, so
 * the spell after it lasts 1 / k_on. */
Test(api, exact_ratchet_has_the_rate_of_a_single_site)
{
    const fd_model model = model_with("overlap0=15 eta=1e3 x_slip=0 epsilon=6");
    const int sites[] = {1, 0, 9};
    fd_result *result = fd_result_alloc();
    cr_assert_eq(fd_ratchet_exact(&model, 20, sites, 3, result), FD_OK);

    /* Renewal theory: the time starts at the first lock, and half a cycle or so is unfinished. */
    const double on = 1 / model.k_on, off = 1 / model.k_off, cycle = on + off, time = 20 - on;
    const double finished =
        time / cycle + (on * on + off * off - cycle * cycle) / (2 * cycle * cycle);
    expect_relative(value_of(result, 0, "me_omega_xi"), finished / time, 1e-4);
    cr_expect(isnan(value_of(result, 0, "me_chi")) && value_of(result, 0, "me_omega_chi") == 0);
    cr_expect(isnan(value_of(result, 1, "me_xi")) && isnan(value_of(result, 2, "me_xi")));
    fd_result_free(result);
}

static fd_model any_allowed_model(double spread, double share_changed)
{
    fd_model model;
    fd_model_init(&model);
    for (const fd_parameter *at = fd_parameters; at < fd_parameters + fd_parameter_count; at++) {
        const fd_range *range = at->quantity.range;
        double value = range->high < 100
                           ? gsl_rng_uniform(test_rng()) * range->high
                           : log_uniform(1 / spread, spread) * (at->initial + (at->initial == 0));
        if (range->kind != FD_REAL)
            value = round(value);
        if (gsl_rng_uniform(test_rng()) < 0.05)
            value = range->low;
        if (gsl_rng_uniform(test_rng()) < share_changed && fd_range_allows(range, value))
            fd_model_store(&model, at, value);
    }
    return model;
}

/* `unbounded` lists the columns that the manual allows to be inf or nan. */
static int count_answer(fd_status status, const fd_result *result, const char *unbounded, int trial)
{
    if (status == FD_ESOLVER || status == FD_EVALUE)
        cr_expect_fail("trial %d, %s: %s", trial, result->columns[1].name, fd_strerror(status));
    for (size_t i = 0; i < result->rows * result->width; i++) {
        const char *name = result->columns[i % result->width].name,
                   *found = strstr(unbounded, name);
        const bool excused = found && (found[strlen(name)] == '?' ||
                                       (found[strlen(name)] == ' ' && isinf(result->values[i])));
        if (!isfinite(result->values[i]) && !excused)
            cr_expect_fail("trial %d: %s is %g", trial, name, result->values[i]);
    }
    return status == FD_OK;
}

Test(api, any_allowed_parameters_give_numbers_or_a_refusal)
{
    static const double spreads[] = {10, 1e4, 1e30, 1e300};
    fd_result *result = fd_result_alloc();
    int answers[6] = {0};
    for (int i = 0; i < 4000; i++) {
        const double spread = spreads[i % 4], t = log_uniform(1 / spread, spread),
                     load = log_uniform(1 / spread, spread);
        const fd_model model = any_allowed_model(spread, i % 3 ? 0.2 : 1);
        const double times[] = {t / 2, t};
        answers[0] += count_answer(fd_simulate(&model, 1, times, 2, 20000, result), result, "", i);
        answers[1] += count_answer(fd_meanfield(&model, t, result), result,
                                   "mf_short mf_speed0 mf_tau_ss mf_epsilon_lab?", i);
        answers[2] += count_answer(fd_passage(&model, 1 + i % 50, load, 1, result), result,
                                   "fpt_unbind fpt_unbind_sd fpt_formula ", i);
        answers[3] += count_answer(fd_minifilament(&model, load, result), result, "fpt_unbind ", i);
        const bool no_sites = fmin(55, model.length) < model.spacing;
        if (!no_sites)
            answers[4] += count_answer(fd_ratchet(&model, 55, result), result,
                                       model.motor != 0 ? "" : "pred_chi?", i);
        fd_model few_sites = model;
        few_sites.length = fmin(model.length, 30 * model.spacing);
        if (i % 13 == 0 && model.motor == 0)
            answers[5] += count_answer(fd_master(&few_sites, t, 1e300, result), result, "", i);
    }
    for (int i = 0; i < 6; i++)
        cr_expect_gt(answers[i], i < 5 ? 1500 : 80, "call %d answered %d times", i, answers[i]);
    fd_result_free(result);
}

/* These two follow a velocity from site to site, so they get few sites, and fewer trials. */
Test(api, any_allowed_parameters_give_a_path_or_a_refusal)
{
    static const double spreads[] = {10, 1e4, 1e30, 1e300};
    fd_result *result = fd_result_alloc();
    int frictions = 0, ratchets = 0;
    for (int i = 0; i < 400; i++) {
        const double spread = spreads[i % 4];
        const double times[] = {log_uniform(1 / spread, spread), 0, INFINITY};
        fd_model model = any_allowed_model(spread, i % 3 ? 0.2 : 1);
        model.length = fmin(model.length, 10 * model.spacing);
        model.overlap0 = fmin(model.overlap0, model.length);
        model.motor = i % 5 < 3;
        model.k_link = i % 7 < 3 ? log_uniform(1 / spread, spread) : INFINITY;
        frictions += count_answer(fd_friction(&model, times, 3, result), result, "", i);
        model.preload = 0;
        model.k_link = INFINITY;
        if (model.length >= model.spacing && isfinite(model.v_solution))
            ratchets += count_answer(fd_ratchet_integrate(&model, times[0], result), result, "", i);
    }
    cr_expect_gt(frictions, 250);
    cr_expect_gt(ratchets, 200);
    fd_result_free(result);
}
