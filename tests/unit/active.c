/* The active master equation. Most motors here stall early, which keeps the solves short. */
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_randist.h>

#include "master/active/block_thomas.h"
#include "master/density.h"
#include "master/master.h"
#include "support.h"

static fd_master_row solved(const fd_model *model, double t, double tolerance)
{
    const fd_master_options options = {.tolerance = tolerance, .energy = true};
    fd_master_row row;
    cr_assert_eq(fd_master_solve(model, &t, 1, &options, &row), FD_OK);
    return row;
}

static void expect_same_overlap(const fd_master_row *one, const fd_master_row *other, double error)
{
    expect_near(one->column[FD_ME_OVERLAP], other->column[FD_ME_OVERLAP], error);
    expect_near(one->column[FD_ME_OVERLAP_SD], other->column[FD_ME_OVERLAP_SD], error);
}

Test(active, is_the_passive_dipole_if_the_motor_never_attaches)
{
    const double times[] = {0.02, 200, 1e8, INFINITY};
    fd_model model = model_with("motor=1 head_on=1e-14 f_stall=1 epsilon=8 k_tether=0.05");
    for (size_t i = 0; i < FD_COUNT(times); i++) {
        model.motor = 1;
        const fd_master_row active = solved(&model, times[i], 0);
        model.motor = 0;
        const fd_master_row passive = solved(&model, times[i], 1e-5);
        expect_same_overlap(&active, &passive, active.column[FD_ME_ERROR]);
        expect_relative(active.column[FD_ME_LINKERS], passive.column[FD_ME_LINKERS], 2e-3);
    }
}

/* With no cross-linkers, steps or catch bond, the moments obey closed linear equations. Each is
 * over the states with the motor off or on, where x is the overlap and r the rest overlap. */
static double variance_with_idle_motor(const fd_model *model, double t)
{
    enum { OFF, ON, OFF_XX, ON_XX, ON_XR, ON_RR, MOMENTS };
    const double on = model->attach, off = model->detach0, heat = 4 * model->kT / model->eta;
    const double tether = model->k_tether / model->eta, motor = 2 * 0.25 / model->eta;
    double rates[MOMENTS][MOMENTS] = {
        [OFF] = {[OFF] = -on, [ON] = off},
        [ON] = {[OFF] = on, [ON] = -off},
        [OFF_XX] = {[OFF] = heat, [OFF_XX] = -2 * tether - on, [ON_XX] = off},
        [ON_XX] = {[ON] = heat, [OFF_XX] = on, [ON_XX] = -2 * (tether + motor) - off, 2 * motor},
        [ON_XR] = {[OFF_XX] = on, [ON_XR] = -tether - motor - off, [ON_RR] = motor},
        [ON_RR] = {[OFF_XX] = on, [ON_RR] = -off},
    };
    double after[MOMENTS][MOMENTS];
    gsl_matrix_view generator = gsl_matrix_view_array(rates[0], MOMENTS, MOMENTS);
    gsl_matrix_view result = gsl_matrix_view_array(after[0], MOMENTS, MOMENTS);
    gsl_matrix_scale(&generator.matrix, t);
    gsl_linalg_exponential_ss(&generator.matrix, &result.matrix, GSL_PREC_DOUBLE);
    return after[OFF_XX][OFF] + after[ON_XX][OFF];
}

Test(active, has_the_moments_of_a_motor_that_only_holds)
{
    const fd_model model = model_with("motor=1 v_bound=1e-40 v_walk=0 x_catch=0 k_tether=0.05");
    const double times[] = {0.3, INFINITY, 0.01, 2}, turnover = model.attach + model.detach0;
    fd_master_row rows[FD_COUNT(times)];
    cr_assert_eq(
        fd_master_solve(&model, times, FD_COUNT(times), &(fd_master_options){.energy = true}, rows),
        FD_OK);
    for (size_t i = 0; i < FD_COUNT(times); i++) {
        const double *seen = rows[i].column;
        expect_near(seen[FD_ME_OVERLAP], 0, seen[FD_ME_ERROR]);
        expect_near(seen[FD_ME_OVERLAP_SD],
                    sqrt(variance_with_idle_motor(&model, fmin(times[i], 100))), seen[FD_ME_ERROR]);
        expect_relative(seen[FD_ME_MOTOR_BOUND],
                        model.attach / turnover * -expm1(-turnover * times[i]), 1e-4);
    }
}

static fd_model random_active_model(int i)
{
    static const char *const kinds[] = {"motor=1", "motor=1 stiffness=all heads=3",
                                        "motor=1 loading=balance", "motor=1 slip=sites",
                                        "motor=1 length=47"};
    fd_model model = model_with(kinds[i % 5]);
    model.epsilon = gsl_ran_flat(test_rng(), 3, 12);
    model.k_off = log_uniform(0.5, 20);
    model.k_tether = log_uniform(0.05, 0.5);
    model.spacing = log_uniform(7, 25);
    model.step = log_uniform(4, 9);
    model.f_stall = log_uniform(3, 8);
    model.v_walk = log_uniform(10, 60);
    model.x_slip = log_uniform(0.2, 3);
    model.overlap0 = i % 3 ? 0 : gsl_ran_flat(test_rng(), 0, 40);
    fd_model_derive(&model);
    return model;
}

/* The chance of a smaller overlap. */
static double share_below(const fd_density *bins, const double *below, double overlap)
{
    const double at =
        fmin(fmax((overlap - bins->first) / bins->width + 0.5, 0), (double)bins->count - 1);
    return below[(size_t)at] + (at - floor(at)) * bins->density[(size_t)at] * bins->width;
}

static void expect_simulated(const fd_model *model, double t, const double *exact,
                             const fd_density *bins)
{
    enum { RUNS = 10000 };
    static double shares[RUNS], below[1000003];
    for (size_t bin = 0; bin < bins->count; bin++)
        below[bin + 1] = below[bin] + bins->density[bin] * bins->width;
    expect_near(below[bins->count], 1, 1e-5);

    static const int columns[] = {FD_ME_OVERLAP, FD_ME_LINKERS, FD_ME_MOTOR_BOUND, FD_ME_MOTOR_PULL,
                                  FD_ME_STEPS,   FD_ME_WORK,    FD_ME_STORED,      FD_ME_WASTED};
    fd_moments seen[FD_COUNT(columns)] = {0};
    for (uint64_t run = 0; run < RUNS; run++) {
        const fd_snapshot end = sample_at(start_run(model, run + 1, t), t);
        const double values[] = {end.overlap,       end.linkers, end.motor_bound, end.motor_pull,
                                 (double)end.steps, end.work,    end.stored,      end.wasted};
        for (size_t j = 0; j < FD_COUNT(columns); j++)
            fd_moments_add(&seen[j], values[j]);
        shares[run] = share_below(bins, below, end.overlap);
    }
    for (size_t j = 0; j < FD_COUNT(columns); j++)
        expect_near(fd_moments_mean(&seen[j]), exact[columns[j]],
                    4 * fd_moments_sem(&seen[j]) + 3.0 / RUNS);
    cr_expect_gt(uniform_p(shares, RUNS), LEAST_P);
}

Test(active, agrees_with_the_simulator_at_random_points)
{
    for (int i = 0; i < 5; i++) {
        const fd_model model = random_active_model(i);
        const double t = log_uniform(0.2, 10);
        fd_density bins = {0};
        cr_assert_eq(fd_density_solve(&model, t, 0, &bins), FD_OK);
        const fd_master_row row = solved(&model, t, 0);
        expect_simulated(&model, t, row.column, &bins);
        fd_density_free(&bins);
    }
}

Test(active, error_estimate_covers_the_error)
{
    for (int i = 0; i < 5; i++) {
        const fd_model model = random_active_model(i);
        const double t = i % 3 ? log_uniform(1e-2, 1e8) : INFINITY;
        const fd_master_row usual = solved(&model, t, 0);
        const double error = usual.column[FD_ME_ERROR];
        const fd_master_row fine = solved(&model, t, error / 4);
        cr_expect_leq(error, usual.tolerance);
        cr_expect_leq(fine.column[FD_ME_ERROR], error / 4, "point %d", i);
        expect_same_overlap(&usual, &fine, error);
    }
}

Test(active, a_list_of_times_gives_what_each_does_alone)
{
    const fd_model model = model_with("motor=1 f_stall=6 k_tether=0.1 epsilon=6");
    const double times[] = {30, 0, 0.2, 1e8, 4, 30, INFINITY};
    fd_master_row rows[FD_COUNT(times)];
    cr_assert_eq(
        fd_master_solve(&model, times, FD_COUNT(times), &(fd_master_options){.energy = true}, rows),
        FD_OK);
    for (size_t i = 0; i < FD_COUNT(times); i++) {
        const fd_master_row alone = solved(&model, times[i], 0);
        expect_same_overlap(&rows[i], &alone,
                            rows[i].column[FD_ME_ERROR] + alone.column[FD_ME_ERROR]);
    }

    /* The contour and the steady state are two methods, which must meet. */
    expect_same_overlap(&rows[3], &rows[6],
                        rows[3].column[FD_ME_ERROR] + rows[6].column[FD_ME_ERROR]);
}

/* A contour for many times is another than that for one, so the two differ in their last digits. */
Test(active, many_times_share_a_solve_and_a_few_do_not)
{
    enum { TIMES = 40 };
    const fd_model model = model_with("motor=1 f_stall=4 k_tether=0.1 epsilon=6");
    double times[TIMES];
    fd_master_row rows[TIMES];
    for (int i = 0; i < TIMES; i++)
        times[i] = 5 + i;
    const fd_master_options options = {.energy = true};
    const fd_master_row alone = solved(&model, times[2], 0);
    cr_assert_eq(fd_master_solve(&model, times, 5, &options, rows), FD_OK);
    cr_expect_eq(rows[2].column[FD_ME_OVERLAP], alone.column[FD_ME_OVERLAP]);
    cr_assert_eq(fd_master_solve(&model, times, TIMES, &options, rows), FD_OK);
    cr_expect_neq(rows[2].column[FD_ME_OVERLAP], alone.column[FD_ME_OVERLAP]);
    expect_same_overlap(&rows[2], &alone, rows[2].column[FD_ME_ERROR] + alone.column[FD_ME_ERROR]);

    /* A pair at rest needs fewer times for that. */
    enum { LATE_TIMES = 9 };
    for (int i = 0; i < LATE_TIMES; i++)
        times[i] = 1e5 * pow(1.5, i);
    const fd_master_row late = solved(&model, times[2], 0);
    cr_assert_eq(fd_master_solve(&model, times, LATE_TIMES, &options, rows), FD_OK);
    cr_expect_neq(rows[2].column[FD_ME_OVERLAP], late.column[FD_ME_OVERLAP]);
    expect_same_overlap(&rows[2], &late, rows[2].column[FD_ME_ERROR] + late.column[FD_ME_ERROR]);
}

Test(active, a_tighter_tolerance_is_never_worse)
{
    const fd_model model = model_with("motor=1 f_stall=1.5 k_tether=0.2 epsilon=7 k_head=1.3");
    double before = INFINITY;
    for (int halvings = 0; halvings < 7; halvings++) {
        const double tolerance = ldexp(0.2, -halvings);
        const double error = solved(&model, 5, tolerance).column[FD_ME_ERROR];
        cr_expect_leq(error, fmin(before, tolerance));
        before = error;
    }
}

/* Against a tether that is stiffer than the motor, heat moves the balance of forces further than
 * it moves the pair, so the motor needs many more states. */
Test(active, follows_a_motor_against_a_stiff_tether)
{
    const fd_model model = model_with("motor=1 v_solution=inf k_tether=8 f_stall=5");
    const fd_master_row row = solved(&model, 5, 0);
    fd_moments overlap = {0};
    for (uint64_t run = 1; run <= 40000; run++)
        fd_moments_add(&overlap, sample_at(start_run(&model, run, 5), 5).overlap);
    expect_mean(&overlap, row.column[FD_ME_OVERLAP]);
}

/* The distribution is a spike at the edge of a site here, and coarse cells give it a variance below
 * 0. */
Test(active, resolves_a_distribution_that_is_far_narrower_than_its_mean)
{
    const fd_model model = model_with("motor=1 epsilon=15");
    const double times[] = {4e5, 2e7, 8e7};
    fd_master_row rows[FD_COUNT(times)];
    cr_assert_eq(
        fd_master_solve(&model, times, FD_COUNT(times), &(fd_master_options){.energy = true}, rows),
        FD_OK);
    const fd_master_row alone = solved(&model, times[1], 0);
    cr_expect_leq(rows[1].column[FD_ME_ERROR], rows[1].tolerance);
    expect_same_overlap(&rows[1], &alone, rows[1].column[FD_ME_ERROR] + alone.column[FD_ME_ERROR]);
}

/* Every pair has crept to the edge of the second site, and its spread is under 0.01 nm. The
 * contour's error in the variance hardly shows in the spread of a coarse mesh, but it does in that.
 */
Test(active, error_covers_the_spread_of_a_spike)
{
    const fd_model model =
        model_with("motor=1 f_stall=0.17 epsilon=21.1 length=300 kT=0.167 x_catch=15.9");
    const fd_master_row row = solved(&model, 710, 0);
    expect_near(row.column[FD_ME_OVERLAP_SD], 0, row.column[FD_ME_ERROR] + 0.01);
}

Test(active, comes_to_rest_far_from_the_start)
{
    const fd_model model =
        model_with("motor=1 f_stall=6 k_tether=0.1 epsilon=11 length=120 kT=1.5");
    const fd_master_row late = solved(&model, 1e100, 0), at_rest = solved(&model, INFINITY, 0);
    expect_same_overlap(&late, &at_rest, late.column[FD_ME_ERROR] + at_rest.column[FD_ME_ERROR]);
}

Test(active, a_loose_tolerance_still_gives_a_result)
{
    const fd_model model = model_with("motor=1 epsilon=0 f_stall=2 length=40");
    const fd_master_row loose = solved(&model, 200, 1e3), closer = solved(&model, 200, 0.3);
    expect_same_overlap(&loose, &closer, loose.column[FD_ME_ERROR]);
}

Test(active, checkpoints_change_nothing_and_sums_need_no_way_back)
{
    const fd_model model = model_with("motor=1 f_stall=3");
    fd_mesh mesh = {0};
    cr_assert_eq(fd_mesh_build(&mesh, &model, &(fd_mesh_plan){{-50, 100}, 5, true}, 1), FD_OK);
    fd_markov_generator generator = {.mesh = &mesh,
                                     .grid = fd_rest_grid_for(&model, 1, 4, false),
                                     .integrals = FD_INTEGRAL_COUNT};
    fd_set_real(&generator.s, 0.1);
    fd_matrix roomy = {0}, tight = {0}, expected = {0}, seen = {0}, sums = {0};
    cr_assert(fd_store_prepare(&roomy, &generator) && fd_matrix_reserve(&tight, 2000));
    cr_assert_eq(fd_solve_totals(&generator, INFINITY, INFINITY, &roomy, &expected), FD_OK);
    cr_assert_eq(fd_solve_totals(&generator, INFINITY, INFINITY, &tight, &seen), FD_OK);
    cr_assert_eq(fd_solve_sums(&generator, &sums), FD_OK);
    cr_assert(seen.rows == (int)mesh.count && roomy.capacity > 3 * tight.capacity);
    for (int total = 0; total < FD_TOTAL_CONTRACTIONS; total++) {
        double sum = 0;
        for (int cell = 0; cell < seen.rows; cell++) {
            cr_expect_eq(fd_row(&seen, cell)[total].re[0], fd_row(&expected, cell)[total].re[0]);
            sum += fd_row(&seen, cell)[total].re[0];
        }
        expect_relative(sums.at[total].re[0], sum, 1e-10);
    }
    expect_relative(sums.at[FD_TOTAL_TIME].re[0], 1 / 0.1, 1e-12);
    fd_matrix_free(&sums);
    fd_matrix_free(&roomy);
    fd_matrix_free(&tight);
    fd_matrix_free(&expected);
    fd_matrix_free(&seen);
    fd_mesh_free(&mesh);
}
