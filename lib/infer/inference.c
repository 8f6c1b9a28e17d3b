/* A fit finds the peaks of the likelihood (search.c), profiles each unknown for its interval
 * (profile.c), starts again if a profile comes upon a better fit, and then tests the law
 * (score_test.c). */
#include "infer/inference.h"

#include "infer/score_test.h"
#include "model/scope.h"

/* The likelihood may rise for ever towards an end, but by less and less. So after some rounds, a
 * gain below the least is no reason for another. */
enum { SOME_ROUNDS = 3, MOST_ROUNDS = 6 };
static const double least_gain = 1e-3;

/* False if the profiles have found a better fit, which then leads the peaks. */
static bool profile_all(fd_inference *inference, fd_peaks *peaks)
{
    const fd_problem *problem = &inference->problem;
    inference->information = fd_polish(problem, 0, &peaks->at[0]);
    fd_guess better = inference->best = peaks->at[0];
    for (size_t i = 0; i < problem->count; i++)
        inference->intervals[i] = fd_profile(problem, peaks, &inference->information, i, &better);
    if (better.loglik == inference->best.loglik)
        return true;

    peaks->count += peaks->count < FD_MOST_PEAKS;
    peaks->at[peaks->count - 1] = inference->best;
    peaks->at[0] = better;
    fd_climb_to_peak(problem, 0, &peaks->at[0]);
    return false;
}

static bool has_a_positive_value(const fd_sample *sample)
{
    for (size_t i = 0; i < sample->count; i++)
        if (fd_earliest(&sample->at[i]) > sample->at[i].dead_time)
            return true;
    return false;
}

const fd_parameter *fd_uncovered_parameter(const fd_problem *problem)
{
    if (problem->sample->most_sites == 1)
        return NULL;
    return fd_scope_exceeded(FD_PAPER_SCOPE, &problem->model, -INFINITY).parameter;
}

static fd_outcome fit(fd_inference *inference)
{
    const fd_problem *problem = &inference->problem;
    if (fd_uncovered_parameter(problem))
        return FD_NOT_COVERED;
    if (problem->sample->releases == 0)
        return problem->sample->weight == 0 ? FD_NO_EVENTS : FD_ALL_CENSORED;
    if (!has_a_positive_value(problem->sample))
        return problem->sample->law == FD_LAW_HILL ? FD_NO_MOTION : FD_NO_TIME;
    if (fd_scatter_is_unknown(problem->sample) && problem->sample->count <= problem->count)
        return FD_NO_SPARE_SPEEDS;

    fd_peaks peaks = fd_find_peaks(problem, 0, &inference->best, FD_WIDE);
    if (peaks.count == 0)
        return FD_NO_PEAK;
    for (int round = 1; !profile_all(inference, &peaks); round++) {
        if (round >= SOME_ROUNDS && peaks.at[0].loglik < inference->best.loglik + least_gain)
            break;
        if (round == MOST_ROUNDS)
            return FD_NO_PEAK;
    }
    inference->p = fd_goodness_of_fit(problem, &inference->best);
    return FD_FITTED;
}

fd_status fd_infer(fd_problem problem, fd_inference *inference)
{
    *inference = (fd_inference){.problem = problem, .p = NAN};
    fd_workspace workspace;
    if (fd_problem_open(&inference->problem, &workspace) == FD_OK)
        inference->outcome = fit(inference);
    if (inference->outcome != FD_FITTED)
        inference->best.loglik = NAN;
    return fd_problem_close(&inference->problem);
}

fd_model fd_inference_model(const fd_inference *inference)
{
    fd_model model;
    fd_problem_model(&inference->problem, inference->best.at, &model);
    return model;
}

fd_finding fd_inference_finding(const fd_inference *inference, size_t unknown)
{
    fd_finding finding = {.value = NAN, .limit = {NAN, NAN}};
    if (inference->outcome != FD_FITTED)
        return finding;

    const fd_unknown *about = &inference->problem.unknowns[unknown];
    const fd_interval *interval = &inference->intervals[unknown];
    if (!interval->flat)
        finding.value = fd_unknown_value(about, inference->best.at[unknown]);
    for (int side = 0; side < 2; side++) {
        finding.on_bound |= !interval->flat && inference->best.at[unknown] == about->end[side];
        finding.open[side] = interval->limit[side] == about->end[side];
        if (!finding.open[side] || about->ends_range[side])
            finding.limit[side] = fd_unknown_value(about, interval->limit[side]);
    }
    return finding;
}
