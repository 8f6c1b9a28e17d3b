/* What the unit tests share. All are seeded, and a statistical one fails by chance about once in
 * 10,000 seeds. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <criterion/criterion.h>
#include <gsl/gsl_rng.h>
#include <math.h>

#include "base/array.h"
#include "simulate/trajectory.h"
#include "stats/moments.h"

#define LEAST_P 1e-4

/* The defaults, changed by a list like "epsilon=3 method=frozen". */
fd_model model_with(const char *settings);

/* Starts a run on a trajectory that all calls share. */
fd_trajectory *start_run(const fd_model *model, uint64_t run, double end);
fd_snapshot sample_at(fd_trajectory *trajectory, double t);

/* One generator for each test, since each runs in a process of its own. */
gsl_rng *test_rng(void);
double log_uniform(double low, double high);

#define expect_near(seen, expected, allowed)                                            \
    do {                                                                                \
        const double seen_ = (seen), expected_ = (expected), allowed_ = (allowed);      \
        cr_expect(fabs(seen_ - expected_) <= allowed_ && isfinite(allowed_),            \
                  "%s is %.17g, not %.17g +- %.3g", #seen, seen_, expected_, allowed_); \
    } while (0)

#define expect_relative(seen, expected, share) \
    expect_near(seen, expected, (share)*fabs((double)(expected)))

/* Within four standard errors. */
#define expect_mean(moments, expected) \
    expect_near(fd_moments_mean(moments), expected, 4 * fd_moments_sem(moments))

/* Kolmogorov-Smirnov tests: against the uniform law, and of two samples. They sort their input. */
double uniform_p(double *values, size_t count);
double same_law_p(double *a, size_t a_count, double *b, size_t b_count);

/* Pearson's test. Neighbouring bins are pooled until each expects 10. */
double chi_square_p(const double *counts, const double *weights, size_t bins);

#endif
