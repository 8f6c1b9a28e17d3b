/* The bootstrap (Efron 1979, Ann. Statist. 7:1). A draw is the fit to as many clusters as there
 * are, taken at random with replacement. Without clusters each lifetime is one. Rows with counts
 * get random weights instead, which scatter as their counts would. Speeds and mean lifetimes are
 * too few for either, and are drawn from the fitted law and their errors.
 *
 * The draws from n clusters scatter too little: their variance is (n - 1) / n of the true one, and
 * is itself uncertain. So their distances from the best fit are multiplied by
 *
 *     sqrt(n / (n - 1)) t(n - 1) / 1.96
 *
 * where t is the 97.5% point of Student's law. Clusters of unequal sizes m tell as much as
 * (sum of m)^2 / (sum of m^2) equal ones. But draws that lack the largest stray far, which makes up
 * for a part of that. So n is the geometric mean of this number and the plain one. The rule is
 * empirical, and tests/unit/coverage.c holds it to its promise. */
#include "infer/bootstrap.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort.h>
#include <stdlib.h>

#include "base/index.h"
#include "infer/hazard.h"
#include "infer/likelihood.h"

/* A draw is fitted to this many standard errors. */
static const double tolerance = 0.01;

/* Gains of log likelihood: one that shows a draw to be far from the best fit, and the least for
 * which another peak is preferred. */
static const double far_gain = 8, least_gain = 1e-3;

/* Numbers the clusters as they come in the sorted sample. */
static fd_status number_clusters(fd_bootstrap *bootstrap, const fd_sample *sample)
{
    bootstrap->cluster_of = malloc(sample->count * sizeof *bootstrap->cluster_of);
    double *sizes = calloc(sample->count, sizeof *sizes), squares = 0;
    fd_index seen = {0};
    bool enough = bootstrap->cluster_of && sizes;
    for (size_t i = 0; enough && i < sample->count; i++) {
        const uint32_t *name = &sample->at[i].labels[0];
        const size_t cluster = fd_index_add(&seen, (const char *)name, sizeof *name);
        enough = cluster != FD_INDEX_NONE;
        bootstrap->cluster_of[i] = cluster;
        if (enough) {
            squares += sample->at[i].weight * (2 * sizes[cluster] + sample->at[i].weight);
            sizes[cluster] += sample->at[i].weight;
        }
    }
    bootstrap->clusters = seen.count;
    bootstrap->effective_clusters = sample->weight * sample->weight / squares;
    fd_index_free(&seen);
    free(sizes);
    return enough ? FD_OK : FD_ENOMEM;
}

/* Each sample gets streams of its own, or the draws of two groups would rise and fall together. */
static uint64_t key_of(const fd_sample *sample, uint64_t seed)
{
    struct {
        uint64_t key;
        double load, value;
    } link = {.key = seed};
    for (size_t i = 0; i < sample->count; i++) {
        link.load = sample->at[i].load;
        link.value = sample->at[i].value;
        link.key = fd_hash((const char *)&link, sizeof link);
    }
    return link.key;
}

fd_status fd_bootstrap_init(fd_bootstrap *bootstrap, const fd_inference *inference, bool clustered)
{
    const fd_sample *sample = inference->problem.sample;
    *bootstrap = (fd_bootstrap){.inference = inference,
                                .clusters = sample->count,
                                .effective_clusters = sample->weight,
                                .inflation = 1,
                                .key = key_of(sample, inference->problem.model.seed)};
    if (clustered && number_clusters(bootstrap, sample) != FD_OK)
        return FD_ENOMEM;
    const double plain = clustered ? (double)bootstrap->clusters : sample->weight;
    const double n = fmax(sqrt(bootstrap->effective_clusters * plain), 2);
    if (clustered || sample->law != FD_LAW_HILL)
        bootstrap->inflation =
            sqrt(n / (n - 1)) * gsl_cdf_tdist_Qinv(0.025, n - 1) / gsl_cdf_ugaussian_Qinv(0.025);
    return FD_OK;
}

void fd_bootstrap_free(fd_bootstrap *bootstrap)
{
    free(bootstrap->cluster_of);
    bootstrap->cluster_of = NULL;
}

/* Returns how many measurements were taken, or 0 if memory ran out. A resample in which nothing is
 * released has no fit, and is drawn again. */
static size_t resample(const fd_bootstrap *bootstrap, gsl_rng *rng, fd_measurement *at)
{
    const fd_sample *sample = bootstrap->inference->problem.sample;
    size_t count = 0;
    for (bool released = false; !released;) {
        unsigned *times = calloc(bootstrap->clusters, sizeof *times);
        if (!times)
            return 0;
        for (size_t i = 0; i < bootstrap->clusters; i++)
            times[gsl_rng_uniform_int(rng, bootstrap->clusters)]++;
        count = 0;
        for (size_t i = 0; i < sample->count; i++) {
            at[count] = sample->at[i];
            at[count].weight *= times[bootstrap->cluster_of ? bootstrap->cluster_of[i] : i];
            if (at[count].weight > 0)
                released |= !at[count++].censored;
        }
        free(times);
    }
    return count;
}

/* A gamma variate has the mean and the variance of a Poisson count, for any size of count. */
static size_t redraw_counts(const fd_sample *sample, gsl_rng *rng, fd_measurement *at)
{
    for (size_t i = 0; i < sample->count; i++) {
        at[i] = sample->at[i];
        at[i].weight = gsl_ran_gamma(rng, at[i].weight, 1);
    }
    return sample->count;
}

/* A mean stays among the lifetimes that could have been recorded. */
static size_t redraw_means(const fd_inference *inference, gsl_rng *rng, fd_measurement *at)
{
    const fd_sample *sample = inference->problem.sample;
    const fd_model model = fd_inference_model(inference);
    for (size_t i = 0; i < sample->count; i++) {
        fd_measurement *mean = &at[i];
        *mean = sample->at[i];
        const fd_mixture one_rate = {
            &(fd_mode){fd_release_rate(&model, sample->law, mean->load), 1}, 1};
        const double shape = fd_shape_of_mean(&one_rate, mean), half = mean->frame_time / 2;
        if (!isnormal(shape))
            continue;
        const double beyond = gsl_ran_gamma(rng, shape, fd_recorded_mean(&one_rate, mean) / shape);
        mean->value = fd_min(mean->dead_time + fd_max(beyond, half), mean->max_time - half);
    }
    return sample->count;
}

/* A scatter that was estimated is uncertain too, so each draw takes its own. */
static size_t redraw_speeds(const fd_inference *inference, gsl_rng *rng, fd_measurement *at)
{
    const fd_sample *sample = inference->problem.sample;
    const fd_model model = fd_inference_model(inference);
    double scatter = 1;
    if (fd_scatter_is_unknown(sample))
        scatter = sqrt(fd_sum_of_squares(sample, &model) /
                       gsl_ran_chisq(rng, (double)(sample->count - inference->problem.count)));
    for (size_t i = 0; i < sample->count; i++) {
        at[i] = sample->at[i];
        at[i].value = fd_motor_speed(&model, at[i].load) +
                      gsl_ran_gaussian(rng, scatter * fd_speed_error(&at[i]));
    }
    return sample->count;
}

static size_t draw_measurements(const fd_bootstrap *bootstrap, gsl_rng *rng, fd_measurement *at)
{
    const fd_sample *sample = bootstrap->inference->problem.sample;
    if (bootstrap->cluster_of)
        return resample(bootstrap, rng, at);
    if (sample->law == FD_LAW_HILL)
        return redraw_speeds(bootstrap->inference, rng, at);
    if (sample->at[0].is_mean)
        return redraw_means(bootstrap->inference, rng, at);
    return sample->has_weights ? redraw_counts(sample, rng, at) : resample(bootstrap, rng, at);
}

static fd_status draw_sample(const fd_bootstrap *bootstrap, uint64_t number, fd_sample *drawn)
{
    const fd_sample *sample = bootstrap->inference->problem.sample;
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    fd_measurement *at = malloc(sample->count * sizeof *at);
    size_t count = 0;
    if (rng && at) {
        gsl_rng_set(rng, (uint32_t)((bootstrap->key >> 32) + number));
        count = draw_measurements(bootstrap, rng, at);
    }
    gsl_rng_free(rng);
    *drawn = (fd_sample){.at = at};
    return count > 0 ? fd_sample_init(drawn, sample->law, at, count) : FD_ENOMEM;
}

/* One run of the simplex does where the likelihood is a plain Gaussian, and the draw is near. */
static void refit(const fd_inference *inference, const fd_problem *problem, fd_guess *draw)
{
    bool regular = true;
    for (size_t i = 0; i < problem->count; i++)
        regular &= inference->intervals[i].regular;
    *draw = inference->best;
    fd_problem_weigh(problem, draw);
    const double before = draw->loglik;
    fd_climb(problem, &inference->information, 0, 1, tolerance, draw);
    if (!regular || draw->loglik > before + far_gain)
        fd_climb_to_peak(problem, 0, draw);
    if (!regular && !problem->concave) {
        const fd_peaks peaks = fd_find_peaks(problem, 0, draw, FD_NARROW);
        if (peaks.count > 0 && peaks.at[0].loglik > draw->loglik + least_gain)
            *draw = peaks.at[0];
    }
}

fd_status fd_bootstrap_draw(const fd_bootstrap *bootstrap, uint64_t number, fd_guess *draw)
{
    const fd_inference *inference = bootstrap->inference;
    fd_problem problem = inference->problem;
    fd_workspace workspace;
    fd_sample drawn = {0};
    fd_status status = fd_problem_open(&problem, &workspace);
    if (status == FD_OK)
        status = draw_sample(bootstrap, number, &drawn);
    if (status == FD_OK) {
        problem.sample = &drawn;
        refit(inference, &problem, draw);
        for (size_t i = 0; i < problem.count; i++) {
            const double best = inference->best.at[i];
            draw->at[i] = fd_unknown_clamp(&problem.unknowns[i],
                                           best + bootstrap->inflation * (draw->at[i] - best));
        }
    }
    fd_sample_free(&drawn);
    return fd_problem_close(&problem) == FD_OK ? status : FD_ENOMEM;
}

/* Clusters only add to the scatter of lifetimes, so their interval is never made narrower. That of
 * speeds may be, as where molecules differ in v_walk alone; but not if the profile is odd, since
 * the draws can all stick to one spot of a ridge or a bound. */
fd_status fd_bootstrap_interval(const fd_bootstrap *bootstrap, const fd_guess *draws, size_t count,
                                size_t unknown, fd_interval *interval)
{
    double *sorted = malloc(count * sizeof *sorted);
    if (!sorted)
        return FD_ENOMEM;
    for (size_t i = 0; i < count; i++)
        sorted[i] = draws[i].at[unknown];
    gsl_sort(sorted, 1, count);

    /* The draws cut the line into count + 1 equally likely parts, and a 40th goes on each side. */
    const size_t tail = (count + 1) / 40 > 0 ? (count + 1) / 40 - 1 : 0;
    const double low = sorted[tail], high = sorted[count - 1 - tail];
    free(sorted);

    const bool may_narrow = bootstrap->inference->problem.sample->law == FD_LAW_HILL &&
                            interval->regular && bootstrap->effective_clusters >= FD_FEW_CLUSTERS;
    interval->limit[0] = may_narrow ? low : fmin(low, interval->limit[0]);
    interval->limit[1] = may_narrow ? high : fmax(high, interval->limit[1]);
    return FD_OK;
}
