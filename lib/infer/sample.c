#include "infer/sample.h"

#include <math.h>
#include <stdlib.h>

static int compare(double a, double b)
{
    return (a > b) - (a < b);
}

static int by_condition(const void *left, const void *right)
{
    const fd_measurement *a = left, *b = right;
    int order = compare(a->sites, b->sites);
    order = order ? order : compare(a->load, b->load);
    order = order ? order : compare(a->dead_time, b->dead_time);
    order = order ? order : compare(a->value, b->value);
    order = order ? order : compare(a->sem, b->sem);
    order = order ? order : compare(a->censored, b->censored);
    order = order ? order : compare(a->labels[0], b->labels[0]);
    order = order ? order : compare(a->max_time, b->max_time);
    order = order ? order : compare(a->frame_time, b->frame_time);
    return order ? order : compare(a->weight, b->weight);
}

void fd_measurements_sort(fd_measurement *at, size_t count)
{
    qsort(at, count, sizeof *at, by_condition);
}

fd_status fd_sample_init(fd_sample *sample, fd_fitted_law law, fd_measurement *at, size_t count)
{
    *sample = (fd_sample){.law = law, .at = at, .count = count};
    if (count == 0)
        return FD_ERANGE;
    sample->most_sites = at[count - 1].sites;
    sample->conditions = malloc(count * sizeof *sample->conditions);
    if (!sample->conditions)
        return FD_ENOMEM;

    for (size_t i = 0; i < count;) {
        fd_condition run = {.load = at[i].load, .sites = at[i].sites, .first = i};
        do {
            run.releases += at[i].censored ? 0 : at[i].weight;
            run.exposure += at[i].weight * (at[i].value - at[i].dead_time);
            run.weight += at[i].weight;
            sample->has_frames |= at[i].frame_time > 0;
            sample->has_max_time |= isfinite(at[i].max_time);
            sample->has_weights |= at[i].weight != 1;
            sample->log_errors += at[i].sem > 0 ? at[i].weight * log(at[i].sem) : 0;
        } while (++i < count && at[i].load == run.load && at[i].sites == run.sites);
        run.end = i;
        sample->conditions[sample->condition_count++] = run;
        sample->plain_conditions += run.sites == 1;
        sample->weight += run.weight;
        sample->releases += run.releases;
        sample->exposure += run.exposure;
        sample->greatest_load = fmax(sample->greatest_load, fabs(run.load));
    }
    if (sample->has_frames || sample->has_max_time)
        sample->plain_conditions = 0;
    return FD_OK;
}

void fd_sample_free(fd_sample *sample)
{
    free(sample->at);
    free(sample->conditions);
    *sample = (fd_sample){0};
}

/* Released and censored events are thinned apart, since either kind may be rare. */
fd_status fd_sample_thin(const fd_sample *sample, size_t size, fd_sample *thinned)
{
    *thinned = (fd_sample){0};
    size_t censored = 0;
    for (size_t i = 0; i < sample->count; i++)
        censored += sample->at[i].censored;
    const size_t strides[2] = {1 + (sample->count - censored) / size, 1 + 2 * censored / size};
    fd_measurement *at = malloc(2 * size * sizeof *at);
    if (!at)
        return FD_ENOMEM;

    size_t seen[2] = {0}, count = 0;
    for (const fd_measurement *one = sample->at; one < sample->at + sample->count; one++) {
        const size_t stride = strides[one->censored];
        if (seen[one->censored]++ % stride == stride / 2) {
            at[count] = *one;
            at[count++].weight *= (double)stride / (double)strides[0];
        }
    }
    return fd_sample_init(thinned, sample->law, at, count);
}
