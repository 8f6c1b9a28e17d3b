#include "master/active/ladder.h"

#include <gsl/gsl_linalg.h>

#include "support.h"

enum { SITES = 6, MOTOR_STATES = 7, STATES = SITES * MOTOR_STATES };

/* The motor stalls after 5 steps of 5 nm, so it is off or on one of 6 rungs. */
static const char settings[] = "motor=1 f_stall=6 epsilon=6 k_tether=0.2 x_slip=2";
static const double x = 65, s = 0.3;

static size_t state_of(int linkers, int motor)
{
    return (size_t)(linkers - 1) * MOTOR_STATES + (size_t)motor;
}

static double pull_on(int motor)
{
    return motor > 0 ? 0.25 * 5 * (motor - 1) : 0;
}

static double unbind_rate(const fd_model *model, int linkers, int motor)
{
    return fd_unbind_rate(model, linkers, SITES, fd_load(model, x, pull_on(motor)));
}

/* A move to STATES leaves the lock. */
static void add_move(gsl_matrix *matrix, size_t from, size_t to, double rate)
{
    *gsl_matrix_ptr(matrix, from, from) += rate;
    if (to < STATES)
        *gsl_matrix_ptr(matrix, from, to) -= rate;
}

/* The inverse of s - Q over all states at once, straight from the rate laws. */
static gsl_matrix *time_in_states(const fd_model *model)
{
    gsl_matrix *matrix = gsl_matrix_calloc(STATES, STATES);
    for (int n = 1; n <= SITES; n++) {
        for (int j = 0; j < MOTOR_STATES; j++) {
            const size_t from = state_of(n, j);
            add_move(matrix, from, STATES, s);
            add_move(matrix, from, state_of(n + 1, j), fd_bind_rate(model, n, SITES));
            add_move(matrix, from, n > 1 ? state_of(n - 1, j) : STATES, unbind_rate(model, n, j));
            add_move(matrix, from, from + 1, j ? fd_step_rate(model, pull_on(j)) : model->attach);
            add_move(matrix, from, state_of(n, 0), j ? fd_detach_rate(model, pull_on(j)) : 0);
        }
    }
    gsl_matrix *inverse = gsl_matrix_alloc(STATES, STATES);
    gsl_permutation *order = gsl_permutation_alloc(STATES);
    int sign;
    gsl_linalg_LU_decomp(matrix, order, &sign);
    gsl_linalg_LU_invert(matrix, order, inverse);
    gsl_permutation_free(order);
    gsl_matrix_free(matrix);
    return inverse;
}

static void expect_release(const fd_model *model, const fd_matrix *release)
{
    gsl_matrix *times = time_in_states(model);
    for (int start = 1; start <= SITES; start++) {
        const double *time = gsl_matrix_ptr(times, state_of(start, 0), 0);
        const fd_transform *row = fd_row(release, start - 1), *integrals = row + MOTOR_STATES;
        double linkers = 0, pull = 0;
        for (int j = 0; j < MOTOR_STATES; j++) {
            expect_relative(row[j].re[0], time[state_of(1, j)] * unbind_rate(model, 1, j), 1e-11);
            for (int n = 1; n <= SITES; n++) {
                linkers += time[state_of(n, j)] * n;
                pull += time[state_of(n, j)] * pull_on(j);
            }
        }
        expect_relative(integrals[FD_INTEGRAL_LINKERS].re[0], linkers, 1e-11);
        expect_relative(integrals[FD_INTEGRAL_MOTOR_PULL].re[0], pull, 1e-11);
    }
    gsl_matrix_free(times);
}

Test(ladder, both_ways_give_the_inverse_of_the_whole_generator)
{
    const fd_model model = model_with(settings);
    fd_transform node;
    fd_set_real(&node, s);
    const fd_chain chain = {&model, &node, x, SITES, SITES, FD_INTEGRAL_COUNT};
    const double no_shrink[SITES] = {1, 1, 1, 1, 1, 1};
    fd_ladder ladder = {0};
    fd_matrix release = {0};
    cr_assert(fd_ladder_lay(&ladder, &model, x, INFINITY) && ladder.count == MOTOR_STATES - 1);
    cr_assert(fd_ladder_by_rungs(&ladder, &chain, &release));
    expect_release(&model, &release);
    cr_assert(fd_ladder_by_levels(&ladder, &chain, no_shrink, &release));
    expect_release(&model, &release);
    fd_matrix_free(&release);
    fd_ladder_free(&ladder);
}
