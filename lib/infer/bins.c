#include "infer/bins.h"

#include <stdlib.h>

#include "base/array.h"
#include "infer/hazard.h"
#include "infer/likelihood.h"
#include "stats/moments.h"

/* The conditions of a bin, and the fitted law. */
typedef struct {
    const fd_sample *sample;
    size_t first, end;
    const fd_model *model; /* NULL if there is no fit */
    fd_mixtures *mixtures;
} bin_source;

static const fd_measurement *first_of(const bin_source *of)
{
    return of->sample->at + of->sample->conditions[of->first].first;
}

static const fd_measurement *end_of(const bin_source *of)
{
    return of->sample->at + of->sample->conditions[of->end - 1].end;
}

/* Speeds with errors are weighted by them. The greatest weight is 1, so that none overflows. */
static double weight_of(const fd_measurement *speed, double least_error)
{
    return pow(least_error / fd_speed_error(speed), 2);
}

static fd_load_bin bin_of_speeds(const bin_source *of)
{
    const fd_measurement *first = first_of(of), *end = end_of(of);
    fd_load_bin bin = {.sites = first->sites, .count = (double)(end - first), .load = first->load};
    double least_error = INFINITY, weights = 0;
    for (const fd_measurement *one = first; one < end; one++)
        least_error = fmin(least_error, fd_speed_error(one));
    for (const fd_measurement *one = first; one < end; one++)
        weights += weight_of(one, least_error);
    fd_moments values = {0};
    for (const fd_measurement *one = first; one < end; one++) {
        const double share = weight_of(one, least_error) / weights;
        bin.load += share * (one->load - first->load);
        bin.mean += share * one->value;
        fd_moments_add(&values, one->value);
        bin.fitted += of->model ? share * fd_motor_speed(of->model, one->load) : NAN;
    }
    bin.sem = first->sem > 0 ? least_error / sqrt(weights) : fd_moments_sem(&values);
    return bin;
}

/* That of means comes from their own errors, and that of events from their scatter. hypot keeps the
 * squares from overflowing. */
static double error_of_lifetimes(const bin_source *of, const fd_load_bin *bin)
{
    double norm = 0;
    for (const fd_measurement *one = first_of(of); one < end_of(of); one++) {
        const double beyond = one->value - one->dead_time, root = sqrt(one->weight);
        if (one->is_mean)
            norm = hypot(norm, one->sem > 0 ? one->weight * one->sem : root * beyond);
        else
            norm = hypot(norm, root * (beyond - bin->mean));
    }
    if (first_of(of)->is_mean)
        return norm / bin->count;
    return bin->count > 1 ? norm / sqrt(bin->count * (bin->count - 1)) : NAN;
}

/* Censoring makes the plain mean too short. The law's mean, times the releases that it expects over
 * those that were seen, is not: for one bond at one load it is the time watched per release. */
static fd_load_bin bin_of_lifetimes(const bin_source *of)
{
    const fd_condition *conditions = of->sample->conditions, *first = &conditions[of->first];
    fd_load_bin bin = {.sites = first->sites, .load = first->load, .fitted = of->model ? 0 : NAN};
    double releases = 0, expected = 0;
    for (size_t at = of->first; at < of->end; at++) {
        bin.count += conditions[at].weight;
        releases += conditions[at].releases;
    }
    for (size_t at = of->first; at < of->end; at++)
        for (size_t i = conditions[at].first; i < conditions[at].end; i++) {
            const fd_measurement *event = &of->sample->at[i];
            const double share = event->weight / bin.count;
            bin.load += share * (event->load - first->load);
            bin.mean += share * (event->value - event->dead_time);
            if (!of->model)
                continue;
            const fd_mixture *mixture = fd_mixtures_get(of->mixtures, at);
            bin.fitted += share * fd_recorded_mean(mixture, event);
            expected += event->weight * fd_expected_releases(mixture, event);
        }
    bin.sem = error_of_lifetimes(of, &bin);
    if (releases < bin.count) {
        bin.mean = releases > 0 ? bin.fitted * expected / releases : NAN;
        bin.sem = bin.mean / sqrt(releases);
    }
    return bin;
}

/* Where a bin ends, if `bins` of them are to share the `events` in the conditions from `first` to
 * `last_end`. */
static size_t end_of_bin(const fd_condition *conditions, size_t first, size_t last_end, size_t bins,
                         double events)
{
    if (bins == 1)
        return last_end;
    size_t end = first + 1;
    for (double taken = conditions[first].weight;
         last_end - end >= bins && taken * (double)bins < events; end++)
        taken += conditions[end].weight;
    return end;
}

static fd_status fill_bins(bin_source of, size_t wanted, fd_load_bin **bins, size_t *count)
{
    const fd_condition *conditions = of.sample->conditions;
    size_t capacity = 0;
    while (of.end < of.sample->condition_count) {
        size_t same_sites = of.end;
        double events = 0;
        while (same_sites < of.sample->condition_count &&
               conditions[same_sites].sites == conditions[of.end].sites)
            events += conditions[same_sites++].weight;
        for (size_t left = wanted; of.end < same_sites; left--) {
            of.first = of.end;
            of.end = end_of_bin(conditions, of.first, same_sites, left, events);
            const fd_load_bin bin =
                of.sample->law == FD_LAW_HILL ? bin_of_speeds(&of) : bin_of_lifetimes(&of);
            events -= bin.count;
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
    bin_source of = {.sample = inference->problem.sample, .mixtures = &mixtures};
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
