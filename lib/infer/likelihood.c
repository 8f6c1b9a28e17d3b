/* With the survival S, a lifetime between `earliest` and `latest` adds its weight times
 *
 *     ln(S(earliest) - S(latest)) - ln(S(dead_time) - S(max_time))
 *
 * to the log likelihood. For an exact lifetime the first term is the log density. With one rate
 * that term is linear in the lifetime, so a mean of n events counts as n events of that length.
 *
 * Speeds have Gaussian errors. */
#include "infer/likelihood.h"

#include <gsl/gsl_math.h>

#include "base/dispatch.h"

enum { BLOCK = 64 };

/* A product of rates is kept within this factor of 1. */
static const double greatest_product = 1e290;

/* The slip bond has a loop to itself, which the compiler turns into vector code. */
FD_VECTORISED static void find_rates(const fd_model *model, fd_fitted_law law,
                                     const fd_condition *at, size_t count, double *rates)
{
    if (law == FD_LAW_SLIP) {
#pragma omp simd
        for (size_t i = 0; i < count; i++)
            rates[i] = fd_release_rate(model, FD_LAW_SLIP, at[i].load);
    } else {
        for (size_t i = 0; i < count; i++)
            rates[i] = fd_release_rate(model, law, at[i].load);
    }
}

/* For exact lifetimes with one rate and no max_time, only the totals matter. */
static double of_plain_conditions(const fd_sample *sample, const fd_model *model)
{
    double sum = 0, product = 1, rates[BLOCK];
    for (size_t i = 0; i < sample->plain_conditions; i++) {
        const fd_condition *at = &sample->conditions[i];
        const size_t left = sample->plain_conditions - i;
        if (i % BLOCK == 0)
            find_rates(model, sample->law, at, left < BLOCK ? left : BLOCK, rates);
        const double rate = rates[i % BLOCK];
        sum -= rate * at->exposure;

        /* Where each event has its own load, logarithms would take most of the time. So the rates
         * are multiplied for as long as a double holds their product. */
        const double joined = product * rate;
        if (at->releases == 1 && joined > 1 / greatest_product && joined < greatest_product) {
            product = joined;
        } else if (at->releases == 1) {
            sum += log(product) + log(rate);
            product = 1;
        } else if (at->releases > 0) {
            sum += at->releases * log(rate);
        }
    }
    return sum + log(product);
}

static double of_mixture(const fd_measurement *event, const fd_measurement *end,
                         const fd_mixture *mixture)
{
    double sum = 0, dead_time = 0, max_time = INFINITY, log_seen = 0;
    for (; event < end; event++) {
        if (event->dead_time != dead_time || event->max_time != max_time) {
            dead_time = event->dead_time;
            max_time = event->max_time;
            log_seen = fd_mixture_log_between(mixture, dead_time, max_time);
        }
        if (event->censored || event->frame_time > 0) {
            sum +=
                event->weight *
                (fd_mixture_log_between(mixture, fd_earliest(event), fd_latest(event)) - log_seen);
        } else {
            const fd_survival last = fd_mixture_at(mixture, event->value);
            sum += event->weight * (last.log_survival - log_seen + log(last.hazard));
        }
    }
    return sum;
}

static double of_lifetimes(const fd_sample *sample, const fd_model *model, fd_mixtures *mixtures)
{
    fd_mixtures_start(mixtures, sample, model);
    double sum = of_plain_conditions(sample, model);
    for (size_t i = sample->plain_conditions; i < sample->condition_count; i++)
        sum += of_mixture(sample->at + sample->conditions[i].first,
                          sample->at + sample->conditions[i].end, fd_mixtures_get(mixtures, i));
    return sum;
}

/* Speeds are taken to scatter by at least 1e-9 of their size. Below that a fit to computed speeds
 * would chase rounding errors, and the likelihood would have no top. */
double fd_sum_of_squares(const fd_sample *sample, const fd_model *model)
{
    double sum = DBL_MIN;
    for (const fd_measurement *speed = sample->at; speed < sample->at + sample->count; speed++) {
        const double residual = speed->value - fd_motor_speed(model, speed->load);
        const double rounding = 1e-9 * speed->value, error = fd_speed_error(speed);
        sum += speed->weight * (residual * residual + rounding * rounding) / (error * error);
    }
    return sum;
}

double fd_speed_scatter(const fd_sample *sample, const fd_model *model)
{
    return fd_scatter_is_unknown(sample) ? sqrt(fd_sum_of_squares(sample, model) / sample->weight)
                                         : 1;
}

/* An unknown variance takes its most likely value, the mean square. */
static double of_speeds(const fd_sample *sample, const fd_model *model)
{
    const double squares = fd_sum_of_squares(sample, model), n = sample->weight;
    if (fd_scatter_is_unknown(sample))
        return -n / 2 * (log(2 * M_PI * squares / n) + 1);
    return -(squares + n * log(2 * M_PI)) / 2 - sample->log_errors;
}

double fd_log_likelihood(const fd_sample *sample, const fd_model *model, fd_mixtures *mixtures)
{
    const double sum = sample->law == FD_LAW_HILL ? of_speeds(sample, model)
                                                  : of_lifetimes(sample, model, mixtures);
    return isfinite(sum) ? sum : -INFINITY;
}
