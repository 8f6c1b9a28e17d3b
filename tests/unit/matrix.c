#include "master/active/matrix.h"

#include <complex.h>
#include <gsl/gsl_complex_math.h>
#include <gsl/gsl_linalg.h>

#include "support.h"

enum { STATES = 17 };

/* Random rates between the states, a complex rate of leaving, and a rate of 1 to collect. */
static fd_matrix random_chain(void)
{
    fd_matrix chain = {0};
    cr_assert(fd_matrix_reset(&chain, STATES, STATES + 2));
    for (int i = 0; i < STATES; i++) {
        fd_transform *row = fd_row(&chain, i);
        for (int j = 0; j < STATES; j++)
            fd_set_real(&row[j], log_uniform(0.01, 100));
        for (int k = 0; k < FD_NODES; k++) {
            row[STATES].re[k] = 1 - k;
            row[STATES].im[k] = k * log_uniform(1, 10);
        }
        fd_set_real(&row[STATES + 1], 1);
    }
    return chain;
}

static gsl_complex entry(const fd_matrix *matrix, size_t i, size_t j, int k)
{
    const fd_transform *at = &fd_row(matrix, (int)i)[j];
    return gsl_complex_rect(at->re[k], at->im[k]);
}

static gsl_matrix_complex *inverse_by_gsl(const fd_matrix *chain, int k)
{
    gsl_matrix_complex *matrix = gsl_matrix_complex_alloc(STATES, STATES);
    gsl_permutation *order = gsl_permutation_alloc(STATES);
    for (size_t i = 0; i < STATES; i++) {
        gsl_complex leaving = GSL_COMPLEX_ZERO;
        for (size_t j = 0; j <= STATES; j++)
            leaving = j == i ? leaving : gsl_complex_add(leaving, entry(chain, i, j, k));
        for (size_t j = 0; j < STATES; j++)
            gsl_matrix_complex_set(matrix, i, j,
                                   j == i ? leaving : gsl_complex_negative(entry(chain, i, j, k)));
    }
    int sign;
    gsl_linalg_complex_LU_decomp(matrix, order, &sign);
    gsl_matrix_complex *inverse = gsl_matrix_complex_alloc(STATES, STATES);
    gsl_linalg_complex_LU_invert(matrix, order, inverse);
    gsl_permutation_free(order);
    gsl_matrix_complex_free(matrix);
    return inverse;
}

Test(matrix, absorbing_is_gsls_inverse)
{
    fd_matrix chain = random_chain();
    gsl_matrix_complex *inverses[FD_NODES];
    for (int k = 0; k < FD_NODES; k++)
        inverses[k] = inverse_by_gsl(&chain, k);
    fd_matrix_absorb(&chain, STATES, chain.columns);

    double worst = 0;
    for (int k = 0; k < FD_NODES; k++) {
        for (size_t i = 0; i < STATES; i++) {
            gsl_complex collected = entry(&chain, i, STATES + 1, k);
            for (size_t j = 0; j < STATES; j++) {
                const gsl_complex time = gsl_matrix_complex_get(inverses[k], i, j);
                worst += gsl_complex_abs(gsl_complex_sub(entry(&chain, i, j, k), time));
                collected = gsl_complex_sub(collected, time);
            }
            worst += gsl_complex_abs(collected);
        }
        gsl_matrix_complex_free(inverses[k]);
    }
    expect_near(worst, 0, 1e-11);
    fd_matrix_free(&chain);
}

/* If every state leaves at the same rate, the chain lasts for its inverse, whatever it does. */
Test(matrix, keeps_an_exit_that_is_far_rarer_than_the_moves)
{
    fd_matrix chain = random_chain();
    for (int i = 0; i < STATES; i++)
        fd_set_real(&fd_row(&chain, i)[STATES], 1e-50);
    fd_matrix_absorb(&chain, STATES, chain.columns);
    for (int i = 0; i < STATES; i++)
        expect_relative(fd_row(&chain, i)[STATES + 1].re[0], 1e50, 1e-14);
    fd_matrix_free(&chain);
}
