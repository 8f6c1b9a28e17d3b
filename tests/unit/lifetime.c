/* The distribution of a lock's lifetime, and the likelihood that is built on it. */
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_math.h>

#include "infer/likelihood.h"
#include "support.h"
#include "theory/passage.h"

static fd_sample sample_of(fd_fitted_law law, const fd_measurement *given, size_t count)
{
    fd_measurement *at = malloc(count * sizeof *at);
    cr_assert(at != NULL);
    for (size_t i = 0; i < count; i++) {
        at[i] = given[i];
        at[i].weight = 1;
        at[i].max_time = given[i].max_time > 0 ? given[i].max_time : INFINITY;
    }
    fd_measurements_sort(at, count);
    fd_sample sample;
    cr_assert_eq(fd_sample_init(&sample, law, at, count), FD_OK);
    return sample;
}

static double log_likelihood(const char *settings, fd_fitted_law law, const fd_measurement *given,
                             size_t count)
{
    const fd_model model = model_with(settings);
    fd_sample sample = sample_of(law, given, count);
    fd_mixtures mixtures;
    cr_assert_eq(fd_mixtures_init(&mixtures, sample.most_sites), FD_OK);
    const double sum = fd_log_likelihood(&sample, &model, &mixtures);
    fd_mixtures_free(&mixtures);
    fd_sample_free(&sample);
    return sum;
}

/* From the exponential of the generator, by mpmath's expm at 150 digits. The cases include rates
 * that span 45 decades, and tails that a mode of weight 1e-30 rules. */
Test(lifetime, survival_and_hazard_are_those_of_the_generator)
{
    static const struct {
        const char *settings;
        int sites;
        double load, t, log_survival, log_hazard;
    } cases[] = {
        {"epsilon=7 k_off=10 x_slip=0.5", 5, 10, 0.3, -0.924795349537592, 0.605147770260892},
        {"epsilon=7 k_off=10 x_slip=0.5 slip=sites", 5, 10, 0.3, -0.306029940911086,
         -0.643418205842214},
        {"epsilon=15 k_off=1 x_slip=0.5", 12, 5, 1e-05, -1.2739258978244e-5, -0.176845939345064},
        {"epsilon=15 k_off=1 x_slip=0.5", 12, 5, 1e+30, -2.33920196649933e-5, -93.2497252140486},
        {"epsilon=40 k_off=1 x_slip=1", 3, 20, 1e+33, -86616567.6708167, -57.7083064009727},
        {"epsilon=0 k_off=1 x_slip=2", 10, 80, 20, -10065.2215342397, 6.20501274855815},
        {"epsilon=0 k_off=1000 x_slip=4", 8, 100, 1, -1582574768.83641, 21.1823187715356},
        {"epsilon=3 k_off=0.001 x_slip=0", 12, 0, 100000, -66.981149992879, -7.31205135459415},
    };
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        fd_measurement event = {
            .sites = cases[i].sites, .load = cases[i].load, .value = cases[i].t};
        const double allowed = 1e-12 * (10 + fabs(cases[i].log_survival));
        expect_near(log_likelihood(cases[i].settings, FD_LAW_SLIP, &event, 1),
                    cases[i].log_survival + cases[i].log_hazard, allowed);
        event.censored = true;
        expect_near(log_likelihood(cases[i].settings, FD_LAW_SLIP, &event, 1),
                    cases[i].log_survival, allowed);
    }
}

static void expect_passage_moments(const fd_model *model, const fd_mixture *mixture, double load)
{
    double exact[FD_FPT_COUNT], weight = 0, square = 0;
    cr_assert_eq(fd_passage_solve(model, mixture->count, load, 1, exact), FD_OK);
    for (const fd_mode *mode = mixture->modes; mode < mixture->modes + mixture->count; mode++) {
        weight += mode->weight;
        square += 2 * mode->weight / mode->rate / mode->rate;
    }
    expect_near(weight, 1, 1e-9);
    if (!(exact[FD_FPT_UNBIND_SD] < 1e140)) /* its square is beyond a double */
        return;
    expect_relative(fd_recorded_mean(mixture, &(fd_measurement){.max_time = INFINITY}),
                    exact[FD_FPT_UNBIND], 1e-9);
    expect_relative(sqrt(square), hypot(exact[FD_FPT_UNBIND], exact[FD_FPT_UNBIND_SD]), 1e-9);
}

/* The recursion for passage times knows nothing of spectra. Eleven loads fill more than a batch. */
Test(lifetime, moments_are_those_of_the_passage_times)
{
    for (int trial = 0; trial < 400; trial++) {
        fd_model model = model_with(trial % 4 ? "" : "slip=sites");
        model.epsilon = trial % 3 ? log_uniform(0.1, 40) : log(model.v_solution / model.v_bound);
        model.v_solution *= trial % 5 ? 1 : log_uniform(1, 1e12);
        model.k_off = log_uniform(1e-6, 1e6);
        cr_assert_eq(fd_model_derive(&model), FD_OK);
        fd_measurement events[11] = {{.sites = (int)log_uniform(2, 120)}};
        for (size_t i = 1; i < FD_COUNT(events); i++)
            events[i] = (fd_measurement){.sites = events[0].sites, .load = log_uniform(0.1, 600)};

        fd_sample sample = sample_of(FD_LAW_SLIP, events, FD_COUNT(events));
        fd_mixtures mixtures;
        cr_assert_eq(fd_mixtures_init(&mixtures, sample.most_sites), FD_OK);
        fd_mixtures_start(&mixtures, &sample, &model);
        for (size_t i = 0; i < sample.condition_count; i++) {
            const fd_mixture *mixture = fd_mixtures_get(&mixtures, i);
            cr_assert_eq(mixture->count, sample.most_sites, "trial %d does not converge", trial);
            expect_passage_moments(&model, mixture, sample.conditions[i].load);
        }
        fd_mixtures_free(&mixtures);
        fd_sample_free(&sample);
    }
}

/* The log density from GSL's eigenvectors of the generator, made symmetric. */
static double log_density_by_gsl(const fd_model *model, const fd_measurement *event)
{
    const int sites = event->sites;
    const size_t size = (size_t)sites;
    gsl_matrix *generator = gsl_matrix_calloc(size, size), *vectors = gsl_matrix_alloc(size, size);
    for (size_t i = 0; i < size; i++) {
        const int bound = (int)i + 1;
        const double off = fd_unbind_rate(model, bound, sites, event->load);
        gsl_matrix_set(generator, i, i, fd_bind_rate(model, bound, sites) + off);
        if (i > 0)
            gsl_matrix_set(generator, i, i - 1, -sqrt(fd_bind_rate(model, bound - 1, sites) * off));
    }
    gsl_vector *rates = gsl_vector_alloc(size);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(size);
    gsl_eigen_symmv(generator, rates, vectors, workspace);
    double sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += gsl_pow_2(gsl_matrix_get(vectors, 0, i)) *
               exp(-gsl_vector_get(rates, i) * event->value);
    gsl_eigen_symmv_free(workspace);
    gsl_vector_free(rates);
    gsl_matrix_free(vectors);
    gsl_matrix_free(generator);
    return log(fd_unbind_rate(model, 1, sites, event->load) * sum);
}

/* The locks are weak, so that GSL can resolve their slowest rates. */
Test(lifetime, densities_are_those_of_the_library_eigenvectors)
{
    for (int trial = 0; trial < 300; trial++) {
        char settings[64];
        snprintf(settings, sizeof settings, "epsilon=%g slip=%s", log_uniform(1, 6),
                 trial % 2 ? "bound" : "sites");
        const fd_model model = model_with(settings);
        const fd_measurement event = {
            .sites = 2 + trial % 19, .load = log_uniform(0.1, 30), .value = log_uniform(1e-4, 1)};
        expect_near(log_likelihood(settings, FD_LAW_SLIP, &event, 1),
                    log_density_by_gsl(&model, &event), 1e-8);
    }
}

/* Such a lock opens at once or never: its first bond breaks before any of 199 others forms. */
Test(lifetime, a_lock_too_strong_for_a_double_stays_shut)
{
    const fd_measurement event = {.sites = 200, .value = 1000, .censored = true};
    const double odds = model_with("epsilon=20").odds;
    expect_relative(log_likelihood("epsilon=20", FD_LAW_SLIP, &event, 1), -1 / (199 * odds), 1e-5);
}

Test(lifetime, only_the_time_beyond_the_dead_time_counts)
{
    const fd_measurement bonds[] = {
        {.sites = 1, .load = 8.2, .value = 0.3, .dead_time = 0.1},
        {.sites = 1, .load = 8.2, .value = 0.5, .censored = true},
        {.sites = 1, .load = 0, .value = 0.25, .dead_time = 0.05},
    };
    expect_relative(log_likelihood("", FD_LAW_SLIP, bonds, 3),
                    2 * log(10) + 1 - 10 * M_E * 0.7 - 10 * 0.2, 1e-14);
    expect_relative(log_likelihood("heads=1 duty=1 x_catch=0.5", FD_LAW_CATCH, bonds, 3),
                    2 * log(1.7) - 1 - 1.7 / M_E * 0.7 - 1.7 * 0.2, 1e-14);

    fd_measurement lock = {.sites = 5, .load = 10, .value = 0.3, .censored = true};
    const double seen = log_likelihood("", FD_LAW_SLIP, &lock, 1);
    lock = (fd_measurement){.sites = 5, .load = 10, .value = 2};
    const double from_the_start = log_likelihood("", FD_LAW_SLIP, &lock, 1);
    lock.dead_time = 0.3;
    expect_relative(log_likelihood("", FD_LAW_SLIP, &lock, 1), from_the_start - seen, 1e-14);
}

Test(lifetime, the_product_of_many_rates_does_not_overflow)
{
    fd_measurement events[500];
    for (size_t i = 0; i < FD_COUNT(events); i++)
        events[i] = (fd_measurement){.sites = 1, .load = (double)i, .value = 1e-9};
    expect_relative(log_likelihood("k_off=1e9 x_slip=0", FD_LAW_SLIP, events, 500),
                    500 * (log(1e9) - 1), 1e-13);
    expect_relative(log_likelihood("k_off=1e-9 x_slip=0", FD_LAW_SLIP, events, 500),
                    500 * log(1e-9), 1e-13);
}

static double lock_survival(double t)
{
    const fd_measurement lock = {.sites = 4, .load = -6, .value = t, .censored = true};
    return exp(log_likelihood("", FD_LAW_SLIP, &lock, 1));
}

Test(lifetime, an_interval_in_a_window_is_a_ratio_of_differences)
{
    fd_measurement lock = {
        .sites = 4, .load = -6, .value = 0.4, .frame_time = 0.2, .dead_time = 0.1, .max_time = 2.1};
    const double seen = lock_survival(0.1) - lock_survival(2.1);
    expect_relative(exp(log_likelihood("", FD_LAW_SLIP, &lock, 1)),
                    (lock_survival(0.3) - lock_survival(0.5)) / seen, 1e-12);
    lock.censored = true;
    expect_relative(exp(log_likelihood("", FD_LAW_SLIP, &lock, 1)),
                    (lock_survival(0.3) - lock_survival(2.1)) / seen, 1e-12);

    /* A lock that is far slower than its window opens at any time in it with equal chance. */
    lock.censored = false;
    expect_relative(log_likelihood("k_off=1e-25", FD_LAW_SLIP, &lock, 1), log(0.1), 1e-12);
}

/* The frames of a window, summed one by one. */
Test(lifetime, recorded_lifetimes_have_the_moments_of_their_frames)
{
    const fd_measurement event = {.frame_time = 0.2, .dead_time = 0.3, .max_time = 2.3};
    for (int decade = -6; decade <= 1; decade++) {
        const double rate = pow(10, decade);
        double chance = 0, mean = 0, square = 0;
        for (int frame = 0; frame < 10; frame++) {
            const double beyond = 0.1 + 0.2 * frame, weight = exp(-rate * beyond);
            chance += weight;
            mean += weight * beyond;
            square += weight * beyond * beyond;
        }
        mean /= chance;
        const fd_mixture one_rate = {&(fd_mode){rate, 1}, 1};
        expect_relative(fd_recorded_mean(&one_rate, &event), mean, 1e-9);
        expect_relative(fd_recorded_variance(&one_rate, &event), square / chance - mean * mean,
                        1e-6);
    }
}
