/* The profile likelihood. One unknown is held at a value and the others are fitted again, which
 * lowers the log likelihood by some amount. The value is in the 95% interval if
 *
 *     depth = sqrt(2 (that amount)) < 1.96
 *
 * The depth is nearly linear in the value, so a limit takes only three or four such fits. For
 * speeds of unknown scatter the threshold comes from Student's t (Bates and Watts 1988, Nonlinear
 * Regression Analysis and Its Applications, chapter 6).
 *
 * find_limit takes these steps, on each side of the best fit:
 *
 *  1. walk outwards along the profile until the depth passes the threshold, then find the root;
 *  2. if the limit is not where a Gaussian would have it, or another ridge may be higher, search
 *     for the other unknowns afresh at the limit, and walk on if that finds a better fit;
 *  3. see whether the profile is flat, so that the data do not determine the unknown;
 *  4. extend the interval over any other peak that is within the threshold. */
#include "infer/profile.h"

#include <gsl/gsl_cdf.h>

#include "theory/root.h"

enum { MOST_STEPS = 100, MOST_RETRIES = 5 };

/* With this many measurements, a kink at each load is too small to matter. */
enum { SMOOTH_SAMPLE = 5000 };

/* A limit is good to this many standard errors. */
static const double tolerance = 5e-4;

/* Each point of the profile is fitted to this many, and must be this much less deep than the
 * threshold to move a limit. */
static const double point_tolerance = 0.005;

/* The first size of the simplex at a point, in standard errors: a least one, and a share of the way
 * from the last point. */
static const double least_step = 0.02, step_per_way = 0.05;

/* A stride of the walk is at most this many times the one before. */
static const double most_growth = 3;

/* A point beats the best fit if it gains this much, and this share of the log likelihood. */
static const double least_gain = 1e-7, rounding = 1e-11;

/* A regular limit is between these multiples of a Gaussian's, and no variance is above this. */
static const double nearest_regular = 0.7, farthest_regular = 1.5, most_regular_variance = 0.4;

/* A profile is flat if it stays this shallow, over at least this many standard errors. */
static const double flat_depth = 0.002, least_flat_width = 0.1;

typedef struct {
    const fd_problem *problem;
    fd_problem widened; /* where the other unknowns are fitted */
    const fd_information *information;
    size_t unknown;
    fd_guess best, *better;
    double threshold;
    double error;                   /* the unknown's standard error */
    double trend[FD_MOST_UNKNOWNS]; /* how the others move with it, near the peak */
} profile;

static double threshold_of(const fd_problem *problem)
{
    if (!fd_scatter_is_unknown(problem->sample))
        return gsl_cdf_ugaussian_Qinv(0.025);
    const double n = problem->sample->weight, spare = n - (double)problem->count;
    return sqrt(n * log1p(pow(gsl_cdf_tdist_Qinv(0.025, spare), 2) / spare));
}

/* The others may go far beyond the ends of the search, or those would close an open interval. */
static fd_problem widen(fd_problem problem)
{
    for (fd_unknown *other = problem.unknowns; other < problem.unknowns + problem.count; other++)
        for (int side = 0; side < 2; side++)
            other->end[side] = other->outer_end[side];
    return problem;
}

static double depth(const profile *along, const fd_guess *guess)
{
    return sqrt(2 * fmax(along->best.loglik - guess->loglik, 0));
}

static void note_if_better(const profile *along, const fd_guess *guess)
{
    for (size_t i = 0; i < along->problem->count; i++)
        if (fd_unknown_clamp(&along->problem->unknowns[i], guess->at[i]) != guess->at[i])
            return;
    if (guess->loglik > along->better->loglik + least_gain + rounding * fabs(guess->loglik))
        *along->better = *guess;
}

/* The profile at a value. The others start on the line through two of its points, or as they are in
 * the second if that is better. */
static fd_guess profile_at(const profile *along, double value, const fd_guess *far,
                           const fd_guess *near)
{
    const size_t held = along->unknown;
    const double run = near->at[held] - far->at[held], way = value - near->at[held];
    fd_guess guess = *near, still = *near;
    for (size_t i = 0; i < along->problem->count; i++) {
        const double slope = run != 0 ? (near->at[i] - far->at[i]) / run : along->trend[i];
        guess.at[i] = fd_unknown_clamp(&along->widened.unknowns[i], near->at[i] + slope * way);
    }
    guess.at[held] = still.at[held] = value;
    fd_problem_weigh(&along->widened, &guess);
    if (depth(along, &guess) > 2 * along->threshold) {
        fd_problem_weigh(&along->widened, &still);
        guess = still.loglik > guess.loglik ? still : guess;
    }
    const double step = fmin(least_step + step_per_way * fabs(way) / along->error, 1);
    fd_climb(&along->widened, along->information, fd_only(held), step, point_tolerance, &guess);
    note_if_better(along, &guess);
    return guess;
}

/* For a point of the profile, where following the last one may have led onto a lower ridge. */
static void search_afresh(const profile *along, fd_breadth breadth, fd_guess *guess)
{
    const fd_held held = fd_only(along->unknown);
    fd_climb_to_peak(&along->widened, held, guess);
    if (!along->problem->concave) {
        const fd_peaks peaks = fd_find_peaks(&along->widened, held, guess, breadth);
        if (peaks.count > 0 && peaks.at[0].loglik > guess->loglik)
            *guess = peaks.at[0];
    }
}

/* How far a point of the profile is beyond the threshold, and 0 if it is near enough. The cap keeps
 * it finite where the likelihood vanishes. */
static double excess(const profile *along, const fd_guess *guess)
{
    const double beyond = fmin(depth(along, guess) - along->threshold, 10 * along->threshold);
    return fabs(beyond) < tolerance ? 0 : beyond;
}

/* Two points of the profile with a limit between them. They close in as it is sought. */
typedef struct {
    const profile *along;
    double outwards; /* 1 for the high limit, and -1 for the low one */
    fd_guess inside, outside, *latest;
} bracket;

static double excess_at(double distance, void *context)
{
    bracket *ends = context;
    const profile *along = ends->along;
    const double value = ends->outwards * distance;
    const double from_inside = fabs(value - ends->inside.at[along->unknown]);
    const double from_outside = fabs(value - ends->outside.at[along->unknown]);
    if (from_inside == 0 || from_outside == 0)
        return excess(along, from_inside == 0 ? &ends->inside : &ends->outside);

    if (from_outside < from_inside && excess(along, &ends->outside) < along->threshold)
        *ends->latest = profile_at(along, value, &ends->inside, &ends->outside);
    else
        *ends->latest = profile_at(along, value, &ends->outside, &ends->inside);
    const double found = excess(along, ends->latest);
    *(found < 0 ? &ends->inside : &ends->outside) = *ends->latest;
    return found;
}

static double limit_within(bracket ends)
{
    const size_t held = ends.along->unknown;
    gsl_function function = {excess_at, &ends};
    double distance = ends.outwards * ends.outside.at[held];
    if (fd_rising_root(&function, ends.outwards * ends.inside.at[held], distance,
                       tolerance / 10 * ends.along->error, &distance) == FD_ENOMEM)
        ends.along->problem->workspace->out_of_memory = true;
    return ends.outwards * distance;
}

/* Walks from a point inside the interval to its limit on one side, or to the end of the search.
 * Each stride aims at the threshold. Returns the limit,
 * and leaves `latest` at the nearest point of the profile. */
static double walk(const profile *along, int side, fd_guess *latest)
{
    const size_t held = along->unknown;
    const fd_unknown *unknown = &along->problem->unknowns[held];
    const double outwards = side ? 1 : -1;
    double stride = outwards * along->threshold * along->error;
    fd_guess before = *latest;
    for (int step = 0; step < MOST_STEPS && latest->at[held] != unknown->end[side]; step++) {
        const fd_guess inside = *latest;
        *latest = profile_at(along, fd_unknown_clamp(unknown, inside.at[held] + stride), &before,
                             &inside);
        const double beyond = excess(along, latest), gain = beyond - excess(along, &inside);
        if (beyond == 0)
            return latest->at[held];
        if (beyond > 0)
            return limit_within((bracket){along, outwards, inside, *latest, latest});
        stride *= gain > 0 ? fmin(-beyond / gain, most_growth) : most_growth;
        before = inside;
    }
    return unknown->end[side];
}

/* A Gaussian likelihood has its limit at the threshold times the standard error. An error near the
 * greatest, 1, shows an unknown that the data hardly see. */
static bool is_regular(const profile *along, double limit, int side)
{
    const double expected = along->threshold * along->error;
    const double ratio = fabs(limit - along->best.at[along->unknown]) / expected;
    const bool cut_short = limit == along->problem->unknowns[along->unknown].end[side];
    const fd_ellipsoid ellipsoid = fd_ellipsoid_of(along->problem, along->information, 0);
    for (size_t i = 0; i < along->problem->count; i++)
        if (fd_ellipsoid_covariance(&ellipsoid, i, i) > most_regular_variance)
            return false;
    return ratio < farthest_regular && (ratio > nearest_regular || cut_short);
}

static double confirmed_limit(const profile *along, fd_breadth breadth, int side, double limit,
                              fd_guess last)
{
    for (int retry = 0; retry < MOST_RETRIES; retry++) {
        if (limit == along->problem->unknowns[along->unknown].end[side]) {
            fd_polish(&along->widened, fd_only(along->unknown), &last);
            note_if_better(along, &last);
            return limit;
        }
        search_afresh(along, breadth, &last);
        note_if_better(along, &last);
        if (depth(along, &last) > along->threshold - point_tolerance)
            return limit;
        limit = walk(along, side, &last);
    }
    return along->problem->unknowns[along->unknown].end[side];
}

/* Whether the profile is still at its top half way to the limit. */
static bool is_flat(const profile *along, double limit)
{
    const double from = along->best.at[along->unknown];
    if (fabs(limit - from) < least_flat_width * along->error)
        return false;
    fd_guess half_way = profile_at(along, (from + limit) / 2, &along->best, &along->best);
    search_afresh(along, FD_NARROW, &half_way);
    fd_polish(&along->widened, fd_only(along->unknown), &half_way);
    note_if_better(along, &half_way);
    return depth(along, &half_way) < flat_depth;
}

/* Whether a higher ridge may run beside the one that a walk follows. A second peak shows that. And
 * the catch floor and the stall force put a kink in the likelihood at each load, which can hide one
 * unless the sample is large. */
static bool may_have_ridges(const profile *along, const fd_peaks *peaks)
{
    const fd_sample *sample = along->problem->sample;
    const bool has_kinks = sample->law == FD_LAW_CATCH || sample->law == FD_LAW_HILL;
    return (peaks->count > 1 && depth(along, &peaks->at[1]) < 2 * along->threshold) ||
           (has_kinks && sample->count < SMOOTH_SAMPLE);
}

static void find_limit(const profile *along, const fd_peaks *peaks, int side, fd_interval *interval)
{
    fd_guess last = along->best;
    double limit = walk(along, side, &last);
    const bool regular = is_regular(along, limit, side);
    if (!regular || may_have_ridges(along, peaks))
        limit = confirmed_limit(along, regular ? FD_NARROW : FD_WIDE, side, limit, last);
    interval->regular &= regular;
    interval->flat = interval->flat || (!regular && is_flat(along, limit));

    for (size_t i = 1; i < peaks->count; i++) {
        last = peaks->at[i];
        const double value = last.at[along->unknown];
        if (depth(along, &last) >= along->threshold)
            continue;
        interval->regular = false;
        if (side ? value <= limit : value >= limit)
            continue;
        interval->split = true;
        limit = walk(along, side, &last);
        limit = confirmed_limit(along, FD_WIDE, side, limit, last);
    }
    interval->limit[side] = limit;
}

fd_interval fd_profile(const fd_problem *problem, const fd_peaks *peaks,
                       const fd_information *information, size_t unknown, fd_guess *better)
{
    profile along = {.problem = problem,
                     .widened = widen(*problem),
                     .information = information,
                     .unknown = unknown,
                     .best = peaks->at[0],
                     .better = better,
                     .threshold = threshold_of(problem)};
    const fd_ellipsoid ellipsoid = fd_ellipsoid_of(problem, information, 0);
    const double variance = fd_ellipsoid_covariance(&ellipsoid, unknown, unknown);
    along.error = sqrt(variance);
    for (size_t i = 0; i < problem->count; i++)
        along.trend[i] = fd_ellipsoid_covariance(&ellipsoid, i, unknown) / variance;

    fd_interval interval = {
        .regular = true,
        .flat = fd_unknown_is_adrift(&problem->unknowns[unknown], along.best.at[unknown])};
    for (int side = 0; side < 2; side++)
        find_limit(&along, peaks, side, &interval);
    return interval;
}
