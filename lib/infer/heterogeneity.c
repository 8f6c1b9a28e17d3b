/* A one-way analysis of deviance. Each value of the label adds a term that is chi-squared with one
 * degree of freedom. For lifetimes with O releases where the fit expects E, it is
 *
 *     2 (O ln(O / E) - O + E) / (1 + 1 / (6 O))
 *
 * where the divisor is Bartlett's correction for small O. For n speeds it is the square of their
 * summed residuals over n. */
#include "infer/heterogeneity.h"

#include <stdlib.h>

#include "infer/hazard.h"
#include "infer/likelihood.h"
#include "infer/score_test.h"

typedef struct {
    double count, observed, expected;
} totals;

static fd_status add_lifetimes(const fd_sample *sample, const fd_model *model, size_t label,
                               totals *by_value)
{
    fd_mixtures mixtures;
    const fd_status status = fd_mixtures_init(&mixtures, sample->most_sites);
    fd_mixtures_start(&mixtures, sample, model);
    for (size_t at = 0; status == FD_OK && at < sample->condition_count; at++)
        for (size_t i = sample->conditions[at].first; i < sample->conditions[at].end; i++) {
            const fd_measurement *event = &sample->at[i];
            totals *sum = &by_value[event->labels[label]];
            sum->count++;
            sum->observed += event->censored ? 0 : event->weight;
            sum->expected +=
                event->weight * fd_expected_releases(fd_mixtures_get(&mixtures, at), event);
        }
    fd_mixtures_free(&mixtures);
    return status;
}

static void add_speeds(const fd_sample *sample, const fd_model *model, size_t label,
                       totals *by_value)
{
    const double scatter = fd_speed_scatter(sample, model);
    for (const fd_measurement *speed = sample->at; speed < sample->at + sample->count; speed++) {
        const double error = scatter * fd_speed_error(speed);
        totals *sum = &by_value[speed->labels[label]];
        sum->count++;
        sum->observed += speed->value / error;
        sum->expected += fd_motor_speed(model, speed->load) / error;
    }
}

static double deviance(fd_fitted_law law, const totals *sum)
{
    const double excess = sum->observed - sum->expected;
    if (law == FD_LAW_HILL)
        return excess * excess / sum->count;
    const double surprise =
        sum->observed > 0 && sum->expected > 0 ? log(sum->observed / sum->expected) : 1;
    return 2 * (sum->observed * surprise - excess) / (1 + 1 / (6 * fmax(sum->observed, 1)));
}

fd_status fd_heterogeneity_of(const fd_inference *inference, size_t label, size_t values,
                              fd_heterogeneity *found)
{
    *found = (fd_heterogeneity){NAN, NAN};
    const fd_sample *sample = inference->problem.sample;
    totals *by_value = calloc(values, sizeof *by_value);
    if (!by_value)
        return FD_ENOMEM;
    const fd_model model = fd_inference_model(inference);
    fd_status status = FD_OK;
    if (sample->law == FD_LAW_HILL)
        add_speeds(sample, &model, label, by_value);
    else
        status = add_lifetimes(sample, &model, label, by_value);

    double sum = 0, present = 0;
    for (size_t i = 0; i < values; i++)
        if (by_value[i].count > 0) {
            sum += deviance(sample->law, &by_value[i]);
            present++;
        }
    free(by_value);
    if (present > 1 && 2 * present <= (double)sample->count && isfinite(sum))
        *found = (fd_heterogeneity){sum / (present - 1), fd_chi_square_tail(sum, present - 1)};
    return status;
}
