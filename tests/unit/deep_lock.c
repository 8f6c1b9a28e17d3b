/* The skip of a deep lock, against theory and against the chain that makes every jump. */
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_sort_vector.h>

#include "simulate/locked/deep_lock.h"
#include "support.h"
#include "theory/passage.h"

typedef struct {
    const char *settings;
    int sites;
    double load;
} lock_case;

/* The first is barely deep enough, and in the last the load makes some unbind rates fall with n. */
static const lock_case cases[] = {{"epsilon=7", 7, 2},
                                  {"epsilon=13", 2, 5},
                                  {"epsilon=4.5 slip=sites", 48, 30},
                                  {"epsilon=8.5", 9, 45}};

static fd_state state;
static fd_birth_death chain;
static fd_quasi_stationary settled;
static fd_deep_lock skip;

/* Returns whether it skips. */
static bool begin_lock(const fd_model *model, lock_case lock, uint64_t key, double motor_due)
{
    state = (fd_state){.model = model, .linkers.bound = 1};
    fd_stream_open(&state.stream, key);
    fd_birth_death_set(&chain, model, lock.sites, lock.load);
    fd_stream_take(&state.stream, 1);
    if (fd_deep_lock_skip(&skip, &state, &chain, &settled, motor_due))
        return true;
    fd_birth_death_schedule(&chain, &state.linkers, 0, &state.stream);
    return false;
}

static int jump_until(double t)
{
    int64_t left = INT64_MAX;
    fd_birth_death_advance(&chain, &state.linkers, t, &state.stream, &left);
    return state.linkers.bound;
}

static double release_time(void)
{
    jump_until(INFINITY);
    return state.linkers.due;
}

Test(deep_lock, has_the_eigenvalues_of_its_generator)
{
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        const fd_model model = model_with(cases[i].settings);
        const int sites = cases[i].sites;
        gsl_matrix *symmetric = gsl_matrix_calloc((size_t)sites, (size_t)sites);
        for (int n = 1; n <= sites; n++) {
            const double unbind = fd_unbind_rate(&model, n, sites, cases[i].load);
            const size_t row = (size_t)n - 1;
            gsl_matrix_set(symmetric, row, row, fd_bind_rate(&model, n, sites) + unbind);
            if (n > 1)
                gsl_matrix_set(symmetric, row, row - 1,
                               sqrt(fd_bind_rate(&model, n - 1, sites) * unbind));
        }
        gsl_vector *rates = gsl_vector_alloc((size_t)sites);
        gsl_eigen_symm_workspace *work = gsl_eigen_symm_alloc((size_t)sites);
        gsl_eigen_symm(symmetric, rates, work);
        gsl_sort_vector(rates);

        cr_assert(fd_quasi_stationary_solve(&settled, &model, sites, cases[i].load), "%zu", i);
        expect_near(settled.release_rate, rates->data[0], 1e-14 * rates->data[sites - 1]);
        cr_expect_gt(settled.forgetting_time * (rates->data[1] - rates->data[0]), 24);
        gsl_eigen_symm_free(work);
        gsl_vector_free(rates);
        gsl_matrix_free(symmetric);
    }
}

Test(deep_lock, lasts_as_long_as_the_passage_time)
{
    enum { LOCKS = 60000 };
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        const fd_model model = model_with(cases[i].settings);
        fd_moments times = {0}, squares = {0};
        double theory[FD_FPT_COUNT], skipped = 0;
        cr_assert(fd_quasi_stationary_solve(&settled, &model, cases[i].sites, cases[i].load));
        for (uint64_t key = 0; key < LOCKS; key++) {
            const bool skips = begin_lock(&model, cases[i], key, INFINITY);
            const double time = skips ? skip.end : release_time();
            fd_moments_add(&times, time);
            fd_moments_add(&squares, time * time);
            skipped += skips ? time : 0;
        }
        cr_assert_eq(fd_passage_solve(&model, cases[i].sites, cases[i].load, 1, theory), FD_OK);
        expect_mean(&times, theory[FD_FPT_UNBIND]);
        expect_mean(&squares, pow(theory[FD_FPT_UNBIND], 2) + pow(theory[FD_FPT_UNBIND_SD], 2));
        cr_expect_gt(skipped / LOCKS, 0.9 * theory[FD_FPT_UNBIND]);
    }
}

/* Soon after the start, midway, and soon before the end, which is a release or an event of the
 * motor. Each number is spread over its unit, for a test that takes no ties. */
Test(deep_lock, is_sampled_as_the_chain_would_be)
{
    enum { LOCKS = 10000, TIMES = 4 };
    static double numbers[2][TIMES][LOCKS];
    const fd_model model = model_with(cases[0].settings);
    const double motor_due = 30, soon = 0.015;
    cr_assert(fd_quasi_stationary_solve(&settled, &model, cases[0].sites, cases[0].load));
    for (uint64_t key = 0; key < 2 * LOCKS; key++) {
        const double skip_until = key % 2 ? motor_due : 0;
        const bool skips = begin_lock(&model, cases[0], key, skip_until);
        const double end = skips ? skip.end : jump_until(motor_due) ? motor_due : state.linkers.due;
        const double times[TIMES] = {fmin(soon, end / 2), end / 2, fmax(end - soon, end / 2),
                                     end * (1 - 1e-12)};
        begin_lock(&model, cases[0], key, skip_until);
        for (int i = 0; i < TIMES; i++)
            numbers[key % 2][i][key / 2] =
                (skips ? fd_deep_lock_linkers(&skip, times[i]) : jump_until(times[i])) +
                gsl_rng_uniform(test_rng());
    }
    for (int i = 0; i < TIMES; i++)
        cr_expect_gt(same_law_p(numbers[0][i], LOCKS, numbers[1][i], LOCKS), LEAST_P, "time %d", i);
}

/* At zero load the sites are independent, and each forgets its state at the rate k_on + k_off. A
 * step of 6 within a tenth of a mean wait would show a seam between the pieces of the path. */
Test(deep_lock, is_sampled_along_one_unbroken_path)
{
    enum { SAMPLES = 3000000 };
    const fd_model model = model_with("overlap0=405 eta=1e3 epsilon=6.5 x_slip=0");
    const double odds = 3.5e-6 / 1.6e-3 * exp(6.5), variance = 40 * odds / pow(1 + odds, 2);
    fd_trajectory *trajectory = start_run(&model, 1, 1e3);
    int before = sample_at(trajectory, 10).linkers, largest = 0;
    fd_moments squares = {0};
    for (int i = 1; i <= SAMPLES; i++) {
        const int step = sample_at(trajectory, 10 + 2e-4 * i).linkers - before;
        fd_moments_add(&squares, step * step);
        largest = abs(step) > largest ? abs(step) : largest;
        before += step;
    }
    cr_expect_lt(largest, 6);
    expect_relative(fd_moments_mean(&squares), -2 * variance * expm1(-10 * (1 + odds) * 2e-4),
                    0.01);
}

/* On 370 sites, one cross-linker is less likely than the least double. At zero load the sites fill
 * independently. */
Test(deep_lock, fills_at_the_right_pace_on_many_sites)
{
    const fd_model model = model_with("overlap0=1000 spacing=2.7 eta=1e3 epsilon=10 x_slip=0");
    const double k_on = 10 * 3.5e-6 / 1.6e-3 * exp(10), times[] = {0.0002, 0.001};
    fd_moments linkers[FD_COUNT(times)] = {0};
    for (uint64_t run = 1; run <= 4000; run++) {
        fd_trajectory *trajectory = start_run(&model, run, 1);
        for (size_t i = 0; i < FD_COUNT(times); i++)
            fd_moments_add(&linkers[i], sample_at(trajectory, times[i]).linkers);
    }
    for (size_t i = 0; i < FD_COUNT(times); i++)
        expect_mean(&linkers[i], -370 * k_on / (k_on + 10) * expm1(-(k_on + 10) * times[i]));
}

Test(deep_lock, has_the_same_samples_at_any_other_sample_times)
{
    const fd_model model = model_with("motor=1 overlap0=105 epsilon=7 k_off=3000");
    for (uint64_t run = 1; run <= 10; run++) {
        int dense[2000];
        fd_trajectory *trajectory = start_run(&model, run, 20);
        for (int i = 0; i < 2000; i++)
            dense[i] = sample_at(trajectory, 0.01 * i).linkers;
        trajectory = start_run(&model, run, 30);
        for (int i = 0; i < 2000; i += 7)
            cr_assert_eq(sample_at(trajectory, 0.01 * i).linkers, dense[i]);
    }
}

/* seeds.test pins six digits, since the last ones rest on the C library. This pins the choice that
 * decides them: release 1.1.0 took that library's exp for a deep lock, and not fd_exp. */
Test(deep_lock, rounds_its_rates_as_seeded_runs_need)
{
    static fd_quasi_stationary settled;
    const fd_model model = model_with("epsilon=20");
    for (int load = 1; load <= 50; load++) {
        cr_assert(fd_quasi_stationary_solve(&settled, &model, 1, load));
        const double life = 1 / (model.k_off * exp(load * model.x_slip / model.kT));
        cr_expect_eq(settled.release_rate, 1 / life, "load %d", load);
    }
}
