#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics.h>

#include "stats/clusters.h"
#include "stats/cycle_bin.h"
#include "stats/runs_seen.h"
#include "support.h"

Test(moments, match_gsl_at_any_scale_and_when_pooled)
{
    enum { COUNT = 300, PARTS = 7 };
    for (int trial = 0; trial < 200; trial++) {
        const double scale = exp2(round(gsl_ran_flat(test_rng(), -950, 950)));
        const double centre = trial % 2 ? 1e6 : 0;
        double values[COUNT];
        fd_moments whole = {0}, parts[PARTS] = {{0}}, pooled = {0};
        for (int i = 0; i < COUNT; i++) {
            values[i] = centre + gsl_ran_gaussian(test_rng(), 1);
            fd_moments_add(&whole, values[i] * scale);
            fd_moments_add(&parts[i == 0 ? 0 : 2 + gsl_rng_uniform_int(test_rng(), PARTS - 2)],
                           values[i] * scale);
        }
        for (const fd_moments *part = parts; part < parts + PARTS; part++)
            fd_moments_pool(&pooled, part->count, fd_moments_mean(part), fd_moments_sd(part),
                            part->min, part->max);
        for (int i = 0; i < 2; i++) {
            const fd_moments *moments = i ? &pooled : &whole;
            expect_near(fd_moments_mean(moments) / scale, gsl_stats_mean(values, 1, COUNT),
                        1e-15 * (centre + 10));
            expect_relative(fd_moments_sd(moments) / scale, gsl_stats_sd(values, 1, COUNT),
                            1e-15 * (centre + 10));
            cr_expect_eq(moments->min / scale, gsl_stats_min(values, 1, COUNT));
            cr_expect_eq(moments->count, COUNT);
        }
    }
}

Test(moments, say_nan_or_inf_where_nothing_else_is_true)
{
    fd_moments moments = {0};
    cr_expect(isnan(fd_moments_mean(&moments)));
    fd_moments_add(&moments, -1e308);
    cr_expect(fd_moments_mean(&moments) == -1e308 && isnan(fd_moments_sd(&moments)));
    fd_moments_add(&moments, 1e308);
    cr_expect_eq(fd_moments_mean(&moments), 0);
    expect_relative(fd_moments_sd(&moments), sqrt(2) * 1e308, 1e-15);
    fd_moments_add(&moments, INFINITY);
    fd_moments_add(&moments, 1);
    cr_expect(fd_moments_mean(&moments) == INFINITY && isnan(fd_moments_sd(&moments)));
}

Test(clusters, of_equal_size_give_the_error_of_their_means_at_any_scale)
{
    enum { COUNT = 50, SIZE = 8 };
    for (int trial = 0; trial < 100; trial++) {
        const double scale = exp2(round(gsl_ran_flat(test_rng(), -950, 950)));
        double means[COUNT];
        fd_clusters all = {0};
        for (int i = 0; i < COUNT; i++) {
            means[i] = (trial % 2 ? 1e6 : 0) + gsl_ran_gaussian(test_rng(), 1);
            fd_clusters_add(&all, (fd_cluster){SIZE, SIZE * means[i] * scale});
        }
        expect_near(fd_clusters_mean(&all) / scale, gsl_stats_mean(means, 1, COUNT), 1e-9);
        expect_relative(fd_clusters_sem(&all) / scale, gsl_stats_sd(means, 1, COUNT) / sqrt(COUNT),
                        1e-9);
    }
}

/* Each of 12 runs has one value of variance 1, 10 times over, so the mean has the variance 1/12. */
Test(clusters, pooled_from_small_parts_have_the_true_variance)
{
    fd_moments variances = {0};
    for (int trial = 0; trial < 20000; trial++) {
        fd_clusters pooled = {0};
        for (int runs = 2; runs <= 6; runs += 2) {
            fd_clusters part = {0};
            for (int i = 0; i < runs; i++)
                fd_clusters_add(&part, (fd_cluster){10, 10 * gsl_ran_gaussian(test_rng(), 1)});
            fd_clusters_pool(&pooled, part.size, fd_clusters_mean(&part), fd_clusters_sem(&part));
        }
        fd_moments_add(&variances, pow(fd_clusters_sem(&pooled), 2));
    }
    expect_mean(&variances, 1.0 / 12);
}

Test(runs_seen, finds_exactly_the_repeats)
{
    static bool seen[3][2][2000];
    fd_runs_seen runs = {0};
    for (uint64_t i = 0; i < 9000; i++) {
        const size_t point = i % 3;
        const uint64_t seed = i < 900 ? 0 : gsl_rng_uniform_int(test_rng(), 2);
        const uint64_t run = i < 900 ? 500 + i / 3 : gsl_rng_uniform_int(test_rng(), 2000);
        cr_assert_eq(fd_runs_seen_add(&runs, point, (fd_run_name){seed, run}),
                     seen[point][seed][run] ? FD_RUN_REPEATED : FD_RUN_NEW);
        cr_assert(i >= 900 || runs.blocks.count == 0, "runs in order take no memory");
        seen[point][seed][run] = true;
    }
    fd_runs_seen_free(&runs);
}

/* Each run has an offset of its own, shared by its 20 cycles. Errors that took the cycles for
 * independent would be three times too small. */
Test(cycle_bin, errors_allow_for_correlation_within_runs)
{
    enum { RUNS = 2000, CYCLES = 20 };
    fd_cycle_bin bin = {0};
    for (uint64_t run = 1; run <= RUNS; run++) {
        const double offset = gsl_ran_gaussian(test_rng(), 1);
        for (int i = 0; i < CYCLES; i++) {
            const fd_cycle cycle = {.kind = FD_CONTRACTION,
                                    .t_locked = 1.5,
                                    .t_free = 0.5,
                                    .displacement = 5 + offset + gsl_ran_gaussian(test_rng(), 1)};
            fd_cycle_bin_add(&bin, &cycle, (fd_run_name){1, run});
        }
    }
    double results[FD_BIN_COUNT];
    const double error = sqrt((1 + 1.0 / CYCLES) / RUNS);
    fd_cycle_bin_results(&bin, results);
    expect_near(results[FD_BIN_CHI], 5, 4 * error);
    expect_relative(results[FD_BIN_CHI_SEM], error, 0.18);
    expect_relative(results[FD_BIN_V_EFF_SEM], error / 2, 0.18);
    fd_cycle_bin_free(&bin);
}
