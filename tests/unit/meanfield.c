#include "theory/meanfield.h"

#include <gsl/gsl_integration.h>

#include "support.h"

static double solved(const fd_model *model, double t, fd_solver solver, int column)
{
    double results[FD_MF_COUNT];
    cr_assert_eq(fd_meanfield_solve(model, t, solver, results), FD_OK);
    return results[column];
}

Test(meanfield, solvers_agree_over_the_whole_range)
{
    for (int i = 0; i < 1000; i++) {
        fd_model model = model_with(i % 3 ? "" : "overlap0=300");
        model.epsilon = i % 2 ? 40 * gsl_rng_uniform(test_rng()) : log_uniform(1e-9, 40);
        model.k_tether = log_uniform(1e-8, 1e4);
        fd_model_derive(&model);
        const double t = i % 5 ? log_uniform(1e-15, 1e15) : log_uniform(1e-200, 1e300);
        const double closed = solved(&model, t, FD_SOLVER_EI, FD_MF_FORCE);
        expect_near(solved(&model, t, FD_SOLVER_ODE, FD_MF_FORCE), closed, 1e-9 * closed + 1e-300);
    }
}

static double seconds_per_nm(double overlap, void *epsilon_pointer)
{
    const double epsilon = *(double *)epsilon_pointer, odds = 3.5e-6 / 1.6e-3 * exp(epsilon);
    const double steady = epsilon * 4.1 * odds / (1 + odds) / (2 * 10 * 0.01);
    return pow(1 + odds, overlap / 10) / (10 * (steady - overlap));
}

Test(meanfield, inverts_the_integral_of_its_equation)
{
    const double cases[][2] = {{2, 0.3}, {7, 1e-7}, {7, 5}, {7, 99}, {15, 290}, {40, 100}};
    gsl_integration_workspace *space = gsl_integration_workspace_alloc(1000);
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        fd_model model = model_with("");
        model.epsilon = cases[i][0];
        fd_model_derive(&model);
        const gsl_function slowness = {seconds_per_nm, &model.epsilon};
        double t, error;
        gsl_integration_qag(&slowness, 0, cases[i][1], 0, 1e-12, 1000, GSL_INTEG_GAUSS61, space, &t,
                            &error);
        expect_relative(solved(&model, t, FD_SOLVER_EI, FD_MF_OVERLAP), cases[i][1], 1e-11);
    }
    gsl_integration_workspace_free(space);
}

static void expect_asymptote(const char *settings, double t, int column, double share)
{
    const fd_model model = model_with(settings);
    const double limit =
        column == FD_MF_LONG ? solved(&model, t, FD_SOLVER_EI, FD_MF_OVERLAP_SS) : model.overlap0;
    expect_relative(solved(&model, t, FD_SOLVER_EI, column) - limit,
                    solved(&model, t, FD_SOLVER_EI, FD_MF_OVERLAP) - limit, share);
}

Test(meanfield, asymptotes_meet_the_solution_in_their_regimes)
{
    expect_asymptote("", 1e-8, FD_MF_SHORT, 1e-5);
    expect_asymptote("overlap0=20", 1e-6, FD_MF_SHORT, 1e-4);
    expect_asymptote("epsilon=15 k_tether=1e-6 overlap0=5", 200, FD_MF_CREEP, 1e-5);
    expect_asymptote("", 3e5, FD_MF_LONG, 1e-4);
    expect_asymptote("epsilon=1 overlap0=9", 1, FD_MF_LONG, 1e-6);
}

Test(meanfield, epsilon_lab_is_where_tau_ss_is_t)
{
    fd_model model = model_with("");
    cr_expect(isnan(solved(&model, 0.05, FD_SOLVER_EI, FD_MF_EPSILON_LAB))); /* tau_ss >= 0.1 s */
    model.epsilon = solved(&model, 200, FD_SOLVER_EI, FD_MF_EPSILON_LAB);
    fd_model_derive(&model);
    expect_relative(solved(&model, 1, FD_SOLVER_EI, FD_MF_TAU_SS), 200, 1e-11);
}

Test(meanfield, stays_put_with_no_energy_or_time)
{
    const fd_model idle = model_with("epsilon=0 overlap0=12"), usual = model_with("overlap0=12");
    for (int column = FD_MF_SHORT; column <= FD_MF_OVERLAP_SS; column++)
        cr_expect_eq(solved(&idle, INFINITY, FD_SOLVER_EI, column), 12);
    cr_expect_eq(solved(&idle, 200, FD_SOLVER_ODE, FD_MF_OVERLAP), 12);
    cr_expect_eq(solved(&usual, 0, FD_SOLVER_EI, FD_MF_OVERLAP), 12);
}
