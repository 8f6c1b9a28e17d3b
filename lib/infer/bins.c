#include "infer/bins.h"

#include <stdlib.h>

#include "base/array.h"
#include "infer/likelihood.h"
#include "stats/moments.h"

/* The conditions of a bin, and the fitted law. */
typedef struct {
    const fd_sample *sample;
    size_t first, end;
    const fd_model *model; /* NULL if there is no fit */
    fd_mixtures *mixtures;
} span;

static double weight_of(const fd_measurement *one, double least_error)
{
    return pow(least_error / fd_speed_error(one), 2);
}

/* Speeds with errors are weighted by them. The greatest weight is 1, so that none overflows. */
static fd_load_bin plain_means(const span *of)
{
    const fd_measurement *first = of->sample->at + of->sample->conditions[of->first].first;
    const fd_measurement *end = of->sample->at + of->sample->conditions[of->end - 1].end;
    fd_load_bin bin = {.sites = first->sites, .count = (size_t)(end - first), .load = first->load};
    double least_error = INFINITY, weights = 0;
    for (const fd_measurement *one = first; one < end; one++)
        least_error = fmin(least_error, fd_speed_error(one));
    for (const fd_measurement *one = first; one < end; one++)
        weights += weight_of(one, least_error);
    fd_moments values = {0};
    for (const fd_measurement *one = first; one < end; one++) {
        const double share = weight_of(one, least_error) / weights;
        bin.load += share * (one->load - first->load);
        bin.mean += share * (one->value - one->dead_time);
        fd_moments_add(&values, one->value - one->dead_time);
        if (of->sample->law == FD_LAW_HILL)
            bin.fitted += of->model ? share * fd_motor_speed(of->model, one->load) : NAN;
    }
    bin.sem = first->sem > 0 ? least_error / sqrt(weights) : fd_moments_sem(&values);
    return bin;
}

/* Censoring makes the plain mean too short. The law's mean, times the releases that it expects over
 * those that were seen, is not: for one bond at one load it is the time watched per release. */
static void add_lifetime_law(const span *of, fd_load_bin *bin)
{
    double releases = 0, expected = 0;
    bin->fitted = of->model ? 0 : NAN;
    for (size_t at = of->first; at < of->end; at++) {
        const fd_condition *condition = &of->sample->conditions[at];
        releases += condition->releases;
        for (size_t i = condition->first; of->model && i < condition->end; i++) {
            const fd_mixture *mixture = fd_mixtures_get(of->mixtures, at);
            const fd_measurement *event = &of->sample->at[i];
            bin->fitted += fd_mixture_mean_beyond(mixture, event->dead_time) / (double)bin->count;
            expected += fd_expected_releases(mixture, event);
        }
    }
    if (releases < (double)bin->count) {
        bin->mean = releases > 0 ? bin->fitted * expected / releases : NAN;
        bin->sem = bin->mean / sqrt(releases);
    }
}

/* Where a bin ends, if `bins` of them are to share the conditions from `first` to `last_end`. */
static size_t end_of_bin(const fd_condition *conditions, size_t first, size_t last_end, size_t bins)
{
    const size_t start = conditions[first].first, events = conditions[last_end - 1].end - start;
    size_t end = first + 1;
    while (last_end - end >= bins && (conditions[end - 1].end - start) * bins < events)
        end++;
    return end;
}

static fd_status fill_bins(span of, size_t wanted, fd_load_bin **bins, size_t *count)
{
    const fd_condition *conditions = of.sample->conditions;
    size_t capacity = 0;
    while (of.end < of.sample->condition_count) {
        size_t same_sites = of.end;
        while (same_sites < of.sample->condition_count &&
               conditions[same_sites].sites == conditions[of.end].sites)
            same_sites++;
        for (size_t left = wanted; of.end < same_sites; left--) {
            of.first = of.end;
            of.end = end_of_bin(conditions, of.first, same_sites, left);
            fd_load_bin bin = plain_means(&of);
            if (of.sample->law != FD_LAW_HILL)
                add_lifetime_law(&of, &bin);
            if (!FD_RESERVE(*bins, capacity, *count + 1) || !*bins)
                return FD_ENOMEM;
            (*bins)[(*count)++] = bin;
        }
    }
    return FD_OK;
}

fd_status fd_bin_by_load(const fd_inference *inference, size_t wanted, fd_load_bin **bins,
                         size_t *count)
{
    *bins = NULL;
    *count = 0;
    fd_model model;
    fd_mixtures mixtures;
    span of = {.sample = inference->problem.sample, .mixtures = &mixtures};
    fd_status status = fd_mixtures_init(&mixtures, of.sample->most_sites);
    if (inference->outcome == FD_FITTED) {
        model = fd_inference_model(inference);
        fd_mixtures_start(&mixtures, of.sample, &model);
        of.model = &model;
    }
    if (status == FD_OK)
        status = fill_bins(of, wanted, bins, count);
    fd_mixtures_free(&mixtures);
    return status;
}
