/* Rao's score test of the law against a wider one, which has the departures of fisher_information.c
 * as further parameters. For lifetimes it is Neyman's smooth test in terms of the hazard (Hjort
 * 1990, Ann. Statist. 18:1221). With U the departures' score and V their information, both less
 * what the unknowns could explain,
 *
 *     U' V^-1 U
 *
 * is chi-squared although the unknowns were fitted. For speeds of unknown scatter it becomes the
 * F test for added terms. Speeds with errors need no wider law: their sum of squares is the test.
 * Nor do mean lifetimes, for which the deviance of the gamma distribution takes its place. */
#include "infer/score_test.h"

#include <gsl/gsl_cdf.h>

#include "infer/fisher_information.h"
#include "infer/hazard.h"
#include "infer/likelihood.h"

/* With fewer releases for each departure, the statistic is far from chi-squared. */
enum { RELEASES_PER_DEPARTURE = 8 };

/* A term counts only if at least this share of its information is new. That of lifetimes comes from
 * a rough integral, so their departures need more. */
static const double new_in_unknown = 1e-9, new_in_speeds = 1e-8, new_in_lifetimes = 1e-3;

/* GSL's series gives up on huge values, whose tail is 0 anyway. */
double fd_chi_square_tail(double value, double degrees)
{
    return value > 2 * degrees + 1e4 ? 0 : gsl_cdf_chisq_Q(value, degrees);
}

typedef struct {
    fd_information left; /* what the terms taken so far leave unexplained */
    double whole[FD_MOST_TERMS];
    size_t terms;
    int taken;
    double statistic;
} regression;

/* One step of Gaussian elimination. A term that is no more than this `share` new is skipped, as the
 * load's square is where there are only two loads. */
static void take(regression *fit, size_t term, double share)
{
    fd_information *left = &fit->left;
    const double pivot = left->matrix[term][term];
    if (!(pivot > share * fit->whole[term]))
        return;
    fit->taken++;
    fit->statistic += left->score[term] * left->score[term] / pivot;
    for (size_t i = term + 1; i < fit->terms; i++) {
        const double factor = left->matrix[i][term] / pivot;
        left->score[i] -= factor * left->score[term];
        for (size_t j = term + 1; j <= i; j++)
            left->matrix[i][j] -= factor * left->matrix[j][term];
    }
}

/* An unknown on its bound counts as fixed, so that the test sees the data pull beyond it. */
static regression after_unknowns(const fd_problem *problem, const fd_guess *best)
{
    regression fit = {.left = fd_information_at(problem, best),
                      .terms = problem->count + FD_DEPARTURES};
    for (size_t i = 0; i < fit.terms; i++)
        fit.whole[i] = fit.left.matrix[i][i];
    for (size_t i = 0; i < problem->count; i++)
        if (best->at[i] > problem->unknowns[i].end[0] && best->at[i] < problem->unknowns[i].end[1])
            take(&fit, i, new_in_unknown);
    return fit;
}

static void take_departures(regression *fit, double most, double share)
{
    fit->taken = 0;
    fit->statistic = 0;
    for (size_t i = fit->terms - FD_DEPARTURES; i < fit->terms && fit->taken + 1 <= most; i++)
        take(fit, i, share);
}

static double test_speeds(const fd_problem *problem, const fd_guess *best, regression *fit)
{
    const fd_sample *sample = problem->sample;
    const double spare = sample->weight - fit->taken;
    if (!fd_scatter_is_unknown(sample)) {
        fd_model model;
        fd_problem_model(problem, best->at, &model);
        return spare > 0 ? fd_chi_square_tail(fd_sum_of_squares(sample, &model), spare) : NAN;
    }

    /* In units of the fitted variance, the sum of squares is the number of speeds. */
    take_departures(fit, fmin(3, spare / 2), new_in_speeds);
    if (fit->taken == 0)
        return NAN;
    const double unexplained = fmax(sample->weight - fit->statistic, DBL_EPSILON);
    return gsl_cdf_fdist_Q(fit->statistic / fit->taken / (unexplained / (spare - fit->taken)),
                           fit->taken, spare - fit->taken);
}

/* The divisor is Bartlett's correction for means of few events. */
static double test_means(const fd_problem *problem, const fd_guess *best, const regression *fit)
{
    const fd_sample *sample = problem->sample;
    fd_model model;
    fd_problem_model(problem, best->at, &model);
    double deviance = 0;
    for (const fd_measurement *mean = sample->at; mean < sample->at + sample->count; mean++) {
        const fd_mixture one_rate = {
            &(fd_mode){fd_release_rate(&model, sample->law, mean->load), 1}, 1};
        const double ratio = fd_expected_releases(&one_rate, mean);
        const double shape = fd_shape_of_mean(&one_rate, mean);
        deviance += 2 * shape * (ratio - 1 - log(ratio)) / (1 + 1 / (6 * shape));
    }
    const double spare = (double)sample->count - fit->taken;
    return spare > 0 && !isnan(deviance) ? fd_chi_square_tail(deviance, spare) : NAN;
}

double fd_goodness_of_fit(const fd_problem *problem, const fd_guess *best)
{
    regression fit = after_unknowns(problem, best);
    if (problem->sample->law == FD_LAW_HILL)
        return test_speeds(problem, best, &fit);
    if (problem->sample->at[0].is_mean)
        return test_means(problem, best, &fit);
    take_departures(&fit, problem->sample->releases / RELEASES_PER_DEPARTURE, new_in_lifetimes);
    if (fit.taken == 0 || isnan(fit.statistic))
        return NAN;
    return fd_chi_square_tail(fit.statistic, fit.taken);
}
