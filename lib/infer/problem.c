#include "infer/problem.h"

#include <string.h>

#include "base/array.h"
#include "infer/likelihood.h"

/* The search ends where load changes a rate by exp(300), and 30 decades from a typical value. */
static const double greatest_exponent = 300, thirty_decades = 69;

/* Beyond this the Hill relation is a straight line, and below its inverse a plain hyperbola. */
static const double greatest_alpha = 1e6;

const char *const *fd_law_parameters(fd_fitted_law law)
{
    static const char *const names[][FD_MOST_UNKNOWNS + 1] = {
        [FD_LAW_SLIP] = {"k_off", "x_slip", "epsilon", "v_solution", "v_bound"},
        [FD_LAW_CATCH] = {"head_off", "x_catch", "catch_floor", "beta", "duty", "head_on"},
        [FD_LAW_HEAD] = {"head_off", "x_catch"},
        [FD_LAW_HILL] = {"v_walk", "f_stall", "alpha"},
    };
    return names[law];
}

static double value_at(const fd_unknown *unknown, double coordinate)
{
    return unknown->unit > 0 ? unknown->unit * coordinate : exp(coordinate);
}

double fd_unknown_value(const fd_unknown *unknown, double coordinate)
{
    const bool at_zero = unknown->ends_range[0] && coordinate == unknown->end[0];
    return at_zero ? 0 : value_at(unknown, coordinate);
}

/* From 0, where the parameter's range starts too. */
static fd_unknown linear(double unit, double high, bool ends_range)
{
    return (fd_unknown){.unit = isnormal(unit) ? unit : 1,
                        .end = {0, high},
                        .ends_range = {true, ends_range},
                        .outer_end = {0, high}};
}

/* The outer ends leave room to make up for the greatest exponent. */
static fd_unknown logarithmic(double centre)
{
    const double outer = greatest_exponent + thirty_decades;
    return (fd_unknown){.end = {centre - thirty_decades, centre + thirty_decades},
                        .outer_end = {centre - outer, centre + outer}};
}

static fd_unknown at_most(fd_unknown unknown, double greatest, bool ends_range)
{
    unknown.end[1] = unknown.outer_end[1] = log(greatest);
    unknown.ends_range[1] = ends_range;
    return unknown;
}

static fd_unknown trying(fd_unknown unknown, double centre, const double *offsets, size_t count)
{
    for (unknown.trial_count = 0; unknown.trial_count < count; unknown.trial_count++)
        unknown.trials[unknown.trial_count] =
            fd_unknown_clamp(&unknown, centre + offsets[unknown.trial_count]);
    return unknown;
}

/* Adds the coordinates where searches start, as offsets from a centre. */
#define TRYING(unknown, centre, ...)                       \
    trying(unknown, centre, (const double[]){__VA_ARGS__}, \
           sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

#define LOGARITHMIC(centre, ...) TRYING(logarithmic(centre), centre, __VA_ARGS__)

typedef struct {
    double least, greatest;
} extremes;

/* By how much a load changes the logarithm of a single bond's rate, leaving aside any floor. */
static double exponent_at(const fd_sample *sample, const fd_model *model, const fd_condition *at)
{
    const double load = fabs(at->load);
    if (sample->law == FD_LAW_SLIP)
        return fd_slip_exponent(model, 1, at->sites, load);
    return fd_catch_exponent(model, sample->law == FD_LAW_HEAD ? 1 : fd_engaged(model, load), load);
}

/* Those of the exponents above 0 in the sample, for a bond length of 1 nm. */
static extremes exponents_of(const fd_sample *sample, fd_model model)
{
    model.x_slip = model.x_catch = 1;
    extremes found = {INFINITY, 0};
    for (size_t i = 0; i < sample->condition_count; i++) {
        const double exponent = exponent_at(sample, &model, &sample->conditions[i]);
        if (exponent > 0)
            found = (extremes){fd_min(found.least, exponent), fd_max(found.greatest, exponent)};
    }
    return found;
}

/* Whether a minifilament's law really has a floor, which all loads have reached at this x_catch. */
static bool is_flat_beyond(const fd_sample *sample, const fd_model *model, double x_catch)
{
    fd_model longer = *model, longest = *model;
    longer.x_catch = 2 * x_catch;
    longest.x_catch = 4 * x_catch;
    for (size_t i = 0; i < sample->condition_count; i++) {
        const double load = sample->conditions[i].load;
        if (fd_detach_rate(&longer, load) != fd_detach_rate(&longest, load))
            return false;
    }
    return true;
}

/* The coordinate of a bond length is the greatest exponent in the sample. Once every load has a
 * catch bond on its floor the likelihood is flat, and a search would be lost there; so it ends. If
 * the floor moves, the length must be free to put even the least load on any floor. */
static fd_unknown bond_length(const fd_sample *sample, const fd_model *model, bool floor_is_fixed)
{
    const extremes exponents = exponents_of(sample, *model);
    const double on_floor = -log(model->catch_floor) * exponents.greatest / exponents.least;
    const bool ends_there = sample->law == FD_LAW_CATCH && floor_is_fixed && isnormal(on_floor) &&
                            is_flat_beyond(sample, model, on_floor / exponents.greatest);
    fd_unknown length =
        linear(1 / exponents.greatest, ends_there ? on_floor : greatest_exponent, false);
    if (sample->law == FD_LAW_CATCH && !floor_is_fixed)
        length.outer_end[1] = INFINITY;
    return length;
}

/* It is sought by its logarithm, since it may have to make up for a head_off of any size. */
static fd_unknown catch_floor(void)
{
    fd_unknown share = at_most(logarithmic(0), 1, true);
    share.ends_range[0] = share.is_floor = true;
    share.trial_count = FD_MOST_TRIALS;
    return share;
}

/* The sample's mean rate or speed, which is near enough to start from. */
static double typical_scale(const fd_sample *sample)
{
    double speeds = 0;
    for (size_t i = 0; sample->law == FD_LAW_HILL && i < sample->count; i++)
        speeds += fabs(sample->at[i].value) / (double)sample->count;
    const double scale = sample->law == FD_LAW_HILL ? speeds : sample->releases / sample->exposure;
    return isnormal(scale) ? scale : 1;
}

/* Each parameter's coordinate, the ends of its search, and the trial values from which searches
 * start. The affinity is tried near odds of 1, where a lock is most sensitive to it. */
static fd_unknown unknown_for(const char *name, const fd_sample *sample, const fd_model *model,
                              bool floor_is_fixed)
{
    const double load = sample->greatest_load > 0 ? sample->greatest_load : 1;
    const double log_odds = log(model->odds);
    if (strcmp(name, "x_slip") == 0)
        return TRYING(bond_length(sample, model, floor_is_fixed), 0, 1, 4, 16);
    if (strcmp(name, "x_catch") == 0)
        return TRYING(bond_length(sample, model, floor_is_fixed), 0, 0.5, 2, 5, 15, 50, INFINITY);
    if (strcmp(name, "epsilon") == 0)
        return TRYING(linear(1, FD_MAX_EPSILON, true), model->epsilon - log_odds, 0, -2, 2, -4, 5);
    if (strcmp(name, "v_solution") == 0)
        return LOGARITHMIC(log(model->v_solution) + log_odds, 0, 2, -2, 4, -5);
    if (strcmp(name, "v_bound") == 0)
        return LOGARITHMIC(log(model->v_bound) - log_odds, 0, -2, 2, -4, 5);
    if (strcmp(name, "catch_floor") == 0)
        return catch_floor();
    if (strcmp(name, "beta") == 0)
        return TRYING(linear(model->duty * model->heads / load, 1e4, false), 0, 0.3, 3, 10, 30, 100,
                      1e3);
    if (strcmp(name, "duty") == 0)
        return TRYING(at_most(logarithmic(0), 1, true), 0, -0.5, -2, -4);
    if (strcmp(name, "head_on") == 0)
        return LOGARITHMIC(log(typical_scale(sample)), 0, -3, 3);
    if (strcmp(name, "f_stall") == 0)
        return LOGARITHMIC(log(load), 0.1, -0.2, -0.6, 1, -1.3, -2.5);
    if (strcmp(name, "alpha") == 0) {
        fd_unknown alpha = at_most(logarithmic(0), greatest_alpha, false);
        alpha.end[0] = -alpha.end[1];
        alpha.saturates = true;
        return TRYING(alpha, 0, -1.5, 1, -4);
    }

    /* A lock's lifetimes may come from its fast modes, or at a far greater k_off its slowest. */
    fd_unknown scale = sample->most_sites > 1 ? LOGARITHMIC(log(typical_scale(sample)), 0, 30)
                                              : LOGARITHMIC(log(typical_scale(sample)), 0);
    scale.sets_the_scale = true;
    return scale;
}

static bool moves_the_floor(const char *name)
{
    return strcmp(name, "catch_floor") == 0 || strcmp(name, "beta") == 0 ||
           strcmp(name, "duty") == 0;
}

/* It is concave if the logarithm of a single rate is linear in the coordinates. Only the slip bond
 * is tried for that, since a wider search costs little where a fit is as quick as a head's. */
static bool is_concave(const fd_sample *sample, fd_model model)
{
    model.x_slip = 1;
    return sample->law == FD_LAW_SLIP && sample->most_sites == 1 && !sample->has_max_time &&
           fd_is_slip_bond(&model);
}

fd_problem fd_problem_of(const fd_sample *sample, const fd_model *model,
                         const fd_parameter *const *unknowns, size_t count)
{
    fd_problem problem = {
        .sample = sample, .model = *model, .count = count, .concave = is_concave(sample, *model)};
    bool floor_is_fixed = true;
    for (size_t i = 0; i < count; i++)
        floor_is_fixed &= !moves_the_floor(unknowns[i]->quantity.name);
    for (size_t i = 0; i < count; i++) {
        problem.unknowns[i] =
            unknown_for(unknowns[i]->quantity.name, sample, model, floor_is_fixed);
        problem.unknowns[i].parameter = unknowns[i];
    }
    return problem;
}

fd_status fd_problem_open(fd_problem *problem, fd_workspace *workspace)
{
    *workspace = (fd_workspace){.model = problem->model};
    problem->workspace = workspace;
    for (size_t i = 0; i <= problem->count; i++)
        workspace->out_of_memory |=
            fd_mixtures_init(&workspace->mixtures[i], problem->sample->most_sites) != FD_OK;
    return workspace->out_of_memory ? FD_ENOMEM : FD_OK;
}

fd_status fd_problem_close(fd_problem *problem)
{
    fd_workspace *workspace = problem->workspace;
    for (size_t i = 0; i < FD_COUNT(workspace->mixtures); i++)
        fd_mixtures_free(&workspace->mixtures[i]);
    problem->workspace = NULL;
    return workspace->out_of_memory ? FD_ENOMEM : FD_OK;
}

static bool set_unknowns(const fd_problem *problem, const double *at, fd_model *model)
{
    for (size_t i = 0; i < problem->count; i++)
        fd_model_store(model, problem->unknowns[i].parameter,
                       value_at(&problem->unknowns[i], at[i]));
    return fd_model_derive(model) == FD_OK;
}

bool fd_problem_model(const fd_problem *problem, const double *at, fd_model *model)
{
    *model = problem->model;
    return set_unknowns(problem, at, model);
}

/* A floor below the rates of all loads changes nothing, and a search cannot find its way up from
 * there. So its trials put the kink at loads throughout the sample. */
double fd_problem_floor_trial(const fd_problem *problem, size_t unknown, size_t trial,
                              const double *at)
{
    const fd_unknown *about = &problem->unknowns[unknown];
    fd_model model;
    fd_problem_model(problem, at, &model);
    const size_t kink = (problem->sample->condition_count - 1) * trial / (about->trial_count - 1);
    return fd_unknown_clamp(
        about, -exponent_at(problem->sample, &model, &problem->sample->conditions[kink]));
}

void fd_problem_weigh(const fd_problem *problem, fd_guess *guess)
{
    fd_workspace *own = problem->workspace;
    guess->loglik = set_unknowns(problem, guess->at, &own->model)
                        ? fd_log_likelihood(problem->sample, &own->model, own->mixtures)
                        : -INFINITY;
}
