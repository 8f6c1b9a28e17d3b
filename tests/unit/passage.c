#include "theory/passage.h"

#include <gsl/gsl_linalg.h>

#include "simulate/releases.h"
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
