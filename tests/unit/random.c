#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics.h>

#include "base/vector_math.h"
#include "support.h"

enum { COUNT = 1000000 };
static double first[COUNT], second[COUNT];

/* Unlike fmax, it keeps a nan. */
static double worse(double so_far, double error)
{
    return isnan(error) || error > so_far ? error : so_far;
}

Test(vector_math, agree_with_libm)
{
    double log_error = 0, exp_error = 0, saturation_error = 0, sine_error = 0;
    for (int i = 0; i < COUNT; i++) {
        const double u = i % 2 ? log_uniform(1e-16, 1) : 1 - log_uniform(1e-15, 0.9);
        const double x = i % 2 ? log_uniform(1e-300, 1e300) : log_uniform(1e-3, 50);
        const double angle = M_PI * (gsl_rng_uniform_pos(test_rng()) - 0.5);
        log_error = worse(log_error, fabs(fd_log(u) / log(u) - 1));
        exp_error = worse(exp_error, fabs(fd_exp(700 * u) / exp(700 * u) - 1));
        saturation_error = worse(saturation_error, fabs(fd_saturation(x) / expm1(-x) + 1));
        sine_error = worse(sine_error, fabs(fd_sine(angle) / sin(angle) - 1));
    }
    expect_near(log_error, 0, 1e-13);
    expect_near(exp_error, 0, 1e-13);
    expect_near(saturation_error, 0, 1e-13);
    expect_near(sine_error, 0, 1e-13);
    cr_expect(fd_saturation(0) == 0 && fd_saturation(INFINITY) == 1);
    cr_expect(fd_uniform_of(0) > 0 && fd_uniform_of(UINT64_MAX) < 1);
}

/* From the state 1, 2, 3, 4, the reference code of xoshiro256++ gives 41943041, 58720359,
 * 3588806011781223, 3591011842654386 and 9228616714210784205. Coins are every other one. */
Test(random, is_xoshiro)
{
    fd_stream stream;
    fd_stream_open(&stream, 0);
    stream.generator.a[3] = 1;
    stream.generator.b[3] = 2;
    stream.generator.c[3] = 3;
    stream.generator.d[3] = 4;
    fd_stream_refill(&stream);
    cr_expect_eq(stream.coins[3], fd_uniform_of(41943041U));
    cr_expect_eq(stream.coins[3 + FD_LANES], fd_uniform_of(3588806011781223U));
    cr_expect_eq(stream.coins[3 + 2 * FD_LANES], fd_uniform_of(9228616714210784205U));
}

Test(random, gives_the_same_draws_after_a_rewind_but_new_normals)
{
    for (int count = 1; count < 3 * FD_DRAWS; count += 51) {
        fd_stream stream;
        fd_stream_open(&stream, 3);
        fd_stream_take(&stream, 100);
        const fd_bookmark start = stream.at;
        for (int i = 0; i < count; i++) {
            first[i] = fd_stream_exponential(&stream);
            second[i] = fd_stream_normal(&stream);
        }
        fd_stream_rewind(&stream, &start);
        for (int i = 0; i < count; i++)
            cr_assert(fd_stream_exponential(&stream) == first[i] &&
                      fd_stream_normal(&stream) != second[i]);
    }
}

static void expect_uncorrelated(const double *a, const double *b, size_t count)
{
    expect_near(gsl_stats_correlation(a, 1, b, 1, count), 0, 4 / sqrt((double)count));
}

Test(random, waits_are_exponential_and_coins_uniform)
{
    fd_stream stream;
    fd_stream_open(&stream, 1);
    for (int i = 0; i < COUNT; i++) {
        const size_t draw = fd_stream_take(&stream, 1);
        first[i] = gsl_cdf_exponential_P(stream.waits[draw], 1);
        second[i] = stream.coins[draw];
    }
    expect_uncorrelated(first, second, COUNT);
    expect_uncorrelated(first, first + 1, COUNT - 1);
    expect_uncorrelated(first, second + FD_LANES, COUNT - FD_LANES);
    cr_expect_gt(uniform_p(first, COUNT), LEAST_P);
    cr_expect_gt(uniform_p(second, COUNT), LEAST_P);
}

Test(random, normals_are_normal_far_into_the_tails)
{
    enum { BINS = 48 };
    double counts[BINS] = {0}, weights[BINS];
    fd_stream stream;
    fd_stream_open(&stream, 2);
    for (int i = 0; i < 20 * COUNT; i++) {
        const double normal = *fd_stream_normals(&stream, 1);
        counts[(int)fmin(fmax(4 * normal + BINS / 2.0, 0), BINS - 1)]++;
        if (i < COUNT)
            first[i] = gsl_cdf_ugaussian_P(normal);
    }
    for (int i = 0; i < BINS; i++)
        weights[i] = gsl_cdf_ugaussian_P((i + 1) / 4.0 - 6) - gsl_cdf_ugaussian_P(i / 4.0 - 6);
    expect_uncorrelated(first, first + 1, COUNT - 1);

    /* The two of a pair share a radius, and still their sizes are independent. */
    for (int i = 0; i < COUNT; i++)
        second[i] = fabs(first[i] - 0.5);
    expect_uncorrelated(first, first + FD_NORMALS / 2, COUNT - FD_NORMALS / 2);
    expect_uncorrelated(second, second + FD_NORMALS / 2, COUNT - FD_NORMALS / 2);
    cr_expect_gt(uniform_p(first, COUNT), LEAST_P);
    cr_expect_gt(chi_square_p(counts, weights, BINS), LEAST_P);
}

Test(random, neighbouring_runs_points_and_seeds_are_independent)
{
    enum { RUNS = 20000 };
    const fd_model base = model_with("epsilon=0");
    const fd_model others[] = {model_with("epsilon=1e-9"), model_with("epsilon=0 seed=2")};
    for (uint64_t run = 0; run < RUNS; run++)
        first[run] = sample_at(start_run(&base, run + 1, 0.1), 0.1).overlap;
    expect_uncorrelated(first, first + 1, RUNS - 1);
    for (size_t i = 0; i < FD_COUNT(others); i++) {
        for (uint64_t run = 0; run < RUNS; run++)
            second[run] = sample_at(start_run(&others[i], run + 1, 0.1), 0.1).overlap;
        expect_uncorrelated(first, second, RUNS);
        expect_uncorrelated(first + 1, second, RUNS - 1);
    }
}
