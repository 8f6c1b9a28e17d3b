#include "theory/passage.h"

#include <gsl/gsl_linalg.h>

#include "base/array.h"
#include "base/logarithms.h"
#include "simulate/locked/releases.h"
#include "support.h"

enum { SITES = 7 };

/* The backward equations, as a dense system: -Q m1 = 1 for the mean, -Q m2 = 2 m1 for the second
 * moment, and -Q e = the total rate for the events. */
static void solve_backward(bool shared_by_sites, double load, double moments[3][SITES])
{
    double q[SITES][SITES] = {{0}};
    const double k_on = 10 * 3.5e-6 / 1.6e-3 * exp(6);
    for (int n = 1; n <= SITES; n++) {
        const double on = k_on * (SITES - n);
        const double off = 10 * n * exp(load * 0.5 / ((shared_by_sites ? SITES : n) * 4.1));
        q[n - 1][n - 1] = moments[2][n - 1] = on + off;
        if (n > 1)
            q[n - 1][n - 2] = -off;
        if (n < SITES)
            q[n - 1][n] = -on;
        moments[0][n - 1] = 1;
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(&q[0][0], SITES, SITES);
    gsl_permutation *order = gsl_permutation_alloc(SITES);
    int sign;
    gsl_linalg_LU_decomp(&matrix.matrix, order, &sign);
    for (int k = 0; k < 3; k++) {
        for (int n = 0; k == 1 && n < SITES; n++)
            moments[1][n] = 2 * moments[0][n];
        gsl_vector_view vector = gsl_vector_view_array(moments[k], SITES);
        gsl_linalg_LU_svx(&matrix.matrix, order, &vector.vector);
    }
    gsl_permutation_free(order);
}

Test(passage, solves_the_backward_equations)
{
    for (int shared = 0; shared <= 1; shared++) {
        const fd_model model = model_with(shared ? "epsilon=6 slip=sites" : "epsilon=6");
        double moments[3][SITES], results[FD_FPT_COUNT];
        solve_backward(shared, 9, moments);
        for (int n = 1; n <= SITES; n++) {
            const double mean = moments[0][n - 1];
            cr_assert_eq(fd_passage_solve(&model, SITES, 9, n, results), FD_OK);
            expect_relative(results[FD_FPT_UNBIND], mean, 1e-12);
            expect_relative(results[FD_FPT_UNBIND_SD], sqrt(moments[1][n - 1] - mean * mean),
                            1e-11);
            expect_relative(results[FD_FPT_FREE], 1 / (1 + moments[0][0] * model.k_on * SITES),
                            1e-12);
            expect_near(fd_passage_log10_events(&model, SITES, 9, n), log10(moments[2][n - 1]),
                        1e-12);
        }
    }
}

Test(passage, is_the_papers_formula_at_zero_load_even_past_a_double)
{
    const fd_model model = model_with("epsilon=15");
    double results[FD_FPT_COUNT];
    fd_passage_solve(&model, 9, 0, 1, results);
    const double formula = (pow(1 + model.odds, 9) - 1) / (model.k_on * 9);
    expect_relative(results[FD_FPT_UNBIND], formula, 1e-12);
    expect_relative(results[FD_FPT_FORMULA], formula, 1e-12);

    fd_passage_solve(&model, 100000, 0, 1, results);
    cr_expect(isinf(results[FD_FPT_UNBIND]) && results[FD_FPT_FREE] == 0);
    expect_relative(results[FD_FPT_LOG10_UNBIND],
                    1e5 * log10(1 + model.odds) - log10(model.k_on * 1e5), 1e-11);

    fd_passage_solve(&model, 1, 1e5, 1, results);
    expect_relative(results[FD_FPT_LOG10_UNBIND], -1 - 1e5 * 0.5 / 4.1 / log(10), 1e-13);
}

/* The moments as plain sums over every state, from the closed form of the recursion: with Z(n) the
 * weight of n and above, and f(n) the flux across n, T(n) = Z(n) / f(n), and f(n) V(n) is
 * Z(n)^2 / f(n) and twice that of each state above. */
static void sum_over_states(const fd_model *model, int sites, double load, int linkers0,
                            double *log_mean, double *log_variance)
{
    double *weight = calloc((size_t)sites + 1, sizeof *weight),
           *off = calloc((size_t)sites + 1, sizeof *off);
    for (int n = 1; n <= sites; n++) {
        off[n] = log(10.0 * n) + load * 0.5 / ((model->slip == FD_SLIP_SITES ? sites : n) * 4.1);
        weight[n] = weight[n - 1] + log(model->k_on * (sites - n + 1)) - off[n];
    }
    double above = -INFINITY, squares = -INFINITY;
    *log_mean = *log_variance = -INFINITY;
    for (int n = sites; n >= 1; n--) {
        const double flux = weight[n] + off[n];
        above = fd_log_add(above, weight[n]);
        if (n <= linkers0) {
            *log_mean = fd_log_add(*log_mean, above - flux);
            *log_variance =
                fd_log_add(*log_variance, fd_log_add(2 * above - flux, log(2) + squares) - flux);
        }
        squares = fd_log_add(squares, 2 * above - flux);
    }
    free(weight);
    free(off);
}

Test(passage, skips_only_states_that_do_not_count)
{
    static const char *const models[] = {"epsilon=0", "epsilon=3", "epsilon=7", "epsilon=12",
                                         "epsilon=5 slip=sites"};
    static const double loads[] = {0, 30, 400, 5000, 1e5};
    for (size_t m = 0; m < FD_COUNT(models); m++) {
        const fd_model model = model_with(models[m]);
        for (int sites = 40; sites < 100000; sites *= 3) {
            for (size_t k = 0; k < 2 * FD_COUNT(loads); k++) {
                const int linkers0 = k % 2 ? 1 : 35;
                double results[FD_FPT_COUNT], mean, variance;
                fd_passage_solve(&model, sites, loads[k / 2], linkers0, results);
                sum_over_states(&model, sites, loads[k / 2], linkers0, &mean, &variance);
                expect_near(results[FD_FPT_LOG10_UNBIND] * log(10), mean,
                            1e-10 + 1e-13 * (fabs(mean) + loads[k / 2]));
                if (fabs(variance) < 1400)
                    expect_relative(results[FD_FPT_UNBIND_SD], exp(variance / 2), 1e-9);
            }
        }
    }
}

Test(passage, agrees_with_the_simulators_lock)
{
    const fd_model model = model_with("epsilon=6");
    double results[FD_FPT_COUNT];
    fd_passage_solve(&model, SITES, 9, 3, results);
    fd_releases *releases = fd_releases_alloc(&model, SITES, 9, 3);
    fd_moments times = {0};
    while (times.count < 400000)
        fd_moments_add(&times, fd_releases_draw(releases));
    fd_releases_free(releases);
    expect_mean(&times, results[FD_FPT_UNBIND]);
    expect_relative(fd_moments_sd(&times), results[FD_FPT_UNBIND_SD], 0.01);
}
