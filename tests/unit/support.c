#include "support.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <stdlib.h>
#include <string.h>

fd_model model_with(const char *settings)
{
    fd_model model;
    char *copy = strdup(settings), *rest = NULL;
    cr_assert(copy);
    fd_model_init(&model);
    for (char *name = strtok_r(copy, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        char *text = strchr(name, '='), *end;
        *text++ = '\0';
        const double value = strtod(text, &end);
        cr_assert_eq(*end ? fd_model_choose(&model, name, text) : fd_model_set(&model, name, value),
                     FD_OK, "%s", name);
    }
    free(copy);
    cr_assert_eq(fd_model_derive(&model), FD_OK);
    return model;
}

fd_trajectory *start_run(const fd_model *model, uint64_t run, double end)
{
    static fd_trajectory *shared;
    if (!shared)
        shared = fd_trajectory_alloc();
    fd_trajectory_start(shared, model, run, end, FD_DEFAULT_MAX_EVENTS);
    return shared;
}

fd_snapshot sample_at(fd_trajectory *trajectory, double t)
{
    fd_snapshot snapshot;
    if (fd_trajectory_sample(trajectory, t, &snapshot) != FD_OK)
        cr_assert_fail("the run used up its events");
    return snapshot;
}

gsl_rng *test_rng(void)
{
    static gsl_rng *shared;
    if (!shared)
        shared = gsl_rng_alloc(gsl_rng_mt19937);
    return shared;
}

double log_uniform(double low, double high)
{
    return exp(log(low) + gsl_rng_uniform(test_rng()) * (log(high) - log(low)));
}

static double kolmogorov_p(double distance, double count)
{
    const double x = distance * (sqrt(count) + 0.12 + 0.11 / sqrt(count));
    double p = 0;
    for (int k = 1; k <= 100; k++)
        p += (k % 2 ? 2 : -2) * exp(-2 * k * k * x * x);
    return x < 0.2 ? 1 : p;
}

double uniform_p(double *values, size_t count)
{
    const double n = (double)count;
    double distance = 0;
    gsl_sort(values, 1, count);
    for (size_t i = 0; i < count; i++)
        distance = isnan(values[i])
                       ? 1
                       : fmax(distance, fabs(values[i] - ((double)i + 0.5) / n) + 0.5 / n);
    return kolmogorov_p(distance, n);
}

double same_law_p(double *a, size_t a_count, double *b, size_t b_count)
{
    const double m = (double)a_count, n = (double)b_count;
    double distance = 0;
    gsl_sort(a, 1, a_count);
    gsl_sort(b, 1, b_count);
    for (size_t i = 0, j = 0; i < a_count && j < b_count;) {
        if (a[i] <= b[j])
            i++;
        else
            j++;
        distance = fmax(distance, fabs((double)i / m - (double)j / n));
    }
    return kolmogorov_p(distance, m * n / (m + n));
}

double chi_square_p(const double *counts, const double *weights, size_t bins)
{
    double total = 0, weight = 0;
    for (size_t i = 0; i < bins; i++) {
        total += counts[i];
        weight += weights[i];
    }
    double chi2 = 0, pooled = 0, seen = 0, expected = 0, left = total;
    for (size_t i = 0; i < bins; i++) {
        seen += counts[i];
        expected += total * weights[i] / weight;
        if ((expected >= 10 && left - expected >= 10) || i + 1 == bins) {
            chi2 += (seen - expected) * (seen - expected) / expected;
            pooled++;
            left -= expected;
            seen = expected = 0;
        }
    }
    cr_assert_geq(pooled, 2);
    return gsl_cdf_chisq_Q(chi2, pooled - 1);
}
