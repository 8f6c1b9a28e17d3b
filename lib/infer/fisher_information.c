/* The score, which is the slope of the log likelihood, and Fisher's information, its variance.
 *
 * Each term moves the law in a direction z. For lifetimes z is a change of ln(hazard). With the
 * cumulative hazard H, counted from the dead time, an event adds
 *
 *     to the score:          z at the release, if it was seen, less the integral of z dH
 *     to the information:    1/3 of z z' at the release, plus 2/3 of the integral of z z' dH
 *
 * which needs no model of the censoring. Either part of the information would do alone for large
 * samples. These shares make the score test agree with the likelihood ratio to one more order, and
 * so keep it true for small ones.
 *
 * For speeds z is a change of the speed over its error. Each adds z times its residual to the
 * score, and z z' to the information. */
#include "infer/fisher_information.h"

#include <gsl/gsl_cblas.h>

#include "infer/likelihood.h"
#include "stats/moments.h"

/* The step of the difference quotients, in the coordinates. */
static const double nudge = 1e-6;

typedef struct {
    double mean, sd;
} spread;

typedef struct {
    const fd_sample *sample;
    size_t unknowns;
    fd_model models[FD_MOST_UNKNOWNS + 1]; /* each unknown nudged, and last the guess itself */
    spread loads, sites;
    int nodes;     /* of the integral over each lifetime */
    size_t stride; /* one lifetime in so many is taken */
    fd_information *sum;
} tally;

static void find_spreads(tally *so_far)
{
    const fd_sample *sample = so_far->sample;
    fd_moments loads = {0}, sites = {0};
    for (size_t i = 0; i < sample->count; i += so_far->stride) {
        fd_moments_add(&loads, sample->at[i].load);
        fd_moments_add(&sites, sample->at[i].sites);
    }
    so_far->loads = (spread){fd_moments_mean(&loads), fd_moments_sd(&loads)};
    so_far->sites = (spread){fd_moments_mean(&sites), fd_moments_sd(&sites)};
}

/* It is capped, lest a departure rest on one outlying event. */
static double standardised(spread of, double value)
{
    return of.sd > 0 ? fd_min(fd_max((value - of.mean) / of.sd, -2.5), 2.5) : 0;
}

static void add_product(tally *so_far, const double *z, double weight)
{
    cblas_dsyr(CblasRowMajor, CblasLower, (int)so_far->unknowns + FD_DEPARTURES, weight, z, 1,
               so_far->sum->matrix[0], FD_MOST_TERMS);
}

/* The departures of speeds are powers of the load. */
static void add_speeds(tally *so_far)
{
    const fd_sample *sample = so_far->sample;
    const size_t count = so_far->unknowns;
    const fd_model *model = &so_far->models[count];
    const double scatter = fd_speed_scatter(sample, model);
    for (const fd_measurement *one = sample->at; one < sample->at + sample->count; one++) {
        const double speed = fd_motor_speed(model, one->load);
        const double error = scatter * fd_speed_error(one);
        double z[FD_MOST_TERMS];
        for (size_t i = 0; i < count; i++)
            z[i] = (fd_motor_speed(&so_far->models[i], one->load) - speed) / (nudge * error);
        z[count] = 1;
        for (size_t i = count + 1; i < count + FD_DEPARTURES; i++)
            z[i] = z[i - 1] * standardised(so_far->loads, one->load);
        add_product(so_far, z, one->weight);
        for (size_t i = 0; i < count + FD_DEPARTURES; i++)
            so_far->sum->score[i] += one->weight * z[i] * (one->value - speed) / error;
    }
}

/* The departures of lifetimes: the hazard is off by a factor, or drifts with the load, the sites,
 * or the share u = 1 - exp(-H) of such events that have ended by then. This gives `factor` times
 * those that are constant in time, and `u` and `u2` in the places of u and its square. */
static void departures(const tally *so_far, const fd_measurement *event, double factor, double u,
                       double u2, double z[FD_DEPARTURES])
{
    const double load = standardised(so_far->loads, event->load);
    z[0] = factor;
    z[1] = u;
    z[2] = factor * load;
    z[3] = factor * load * load;
    z[4] = u2;
    z[5] = factor * standardised(so_far->sites, event->sites);
}

/* Adds z z' at a time t, by which an event's cumulative hazard has reached `so_much`. */
static void add_node(tally *so_far, const fd_measurement *event, const fd_mixture *const *mixtures,
                     double t, double so_much, double weight)
{
    const size_t count = so_far->unknowns;
    const double hazard = fd_mixture_at(mixtures[count], t).hazard, u = -expm1(-so_much);
    double z[FD_MOST_TERMS];
    for (size_t i = 0; i < count; i++)
        z[i] = hazard > 0 ? (fd_mixture_at(mixtures[i], t).hazard / hazard - 1) / nudge : 0;
    departures(so_far, event, 1, u, u * u, z + count);
    add_product(so_far, z, event->weight * (double)so_far->stride * weight);
}

/* The nodes of the integral are evenly spaced in H. Their offset runs through the multiples of the
 * golden ratio from event to event, so that the errors cancel. */
static void add_lifetime(tally *so_far, size_t index, const fd_mixture *const *mixtures)
{
    const fd_measurement *event = &so_far->sample->at[index];
    const fd_mixture *mixture = mixtures[so_far->unknowns];
    const double log_seen = fd_mixture_at(mixture, event->dead_time).log_survival;
    const double total = fd_expected_releases(mixture, event);

    double score[FD_DEPARTURES];
    const double released = !event->censored, u = -expm1(-total);
    departures(so_far, event, released - total, released * u - (total - u),
               released * u * u - (total - u - u * u / 2), score);
    for (size_t i = 0; i < FD_DEPARTURES; i++)
        so_far->sum->score[so_far->unknowns + i] += event->weight * score[i];

    const double turns = 0.5 + 0.6180339887498949 * (double)index, offset = turns - floor(turns);
    double t = event->dead_time;
    for (int node = 0; node < so_far->nodes; node++) {
        const double so_much = total * (node + offset) / so_far->nodes;
        t = fd_mixture_time_of(mixture, log_seen - so_much, t);
        add_node(so_far, event, mixtures, t, so_much, 2.0 / 3 * total / so_far->nodes);
    }
    if (!event->censored)
        add_node(so_far, event, mixtures, event->value, total, 1.0 / 3);
}

static void add_lifetimes(tally *so_far, fd_mixtures *mixtures)
{
    const fd_sample *sample = so_far->sample;
    for (size_t i = 0; i <= so_far->unknowns; i++)
        fd_mixtures_start(&mixtures[i], sample, &so_far->models[i]);
    for (size_t event = 0, at = 0; event < sample->count; event += so_far->stride) {
        while (sample->conditions[at].end <= event)
            at++;
        const fd_mixture *here[FD_MOST_UNKNOWNS + 1];
        for (size_t i = 0; i <= so_far->unknowns; i++)
            here[i] = fd_mixtures_get(&mixtures[i], at);
        add_lifetime(so_far, event, here);
    }
}

static fd_information information_at(const fd_problem *problem, const fd_guess *guess, int nodes,
                                     size_t stride)
{
    fd_information information = {0};
    tally so_far = {.sample = problem->sample,
                    .unknowns = problem->count,
                    .nodes = nodes,
                    .stride = stride,
                    .sum = &information};
    for (size_t i = 0; i <= problem->count; i++) {
        fd_guess nudged = *guess;
        if (i < problem->count)
            nudged.at[i] += nudge;
        if (!fd_problem_model(problem, nudged.at, &so_far.models[i]))
            return information;
    }
    find_spreads(&so_far);
    if (problem->sample->law == FD_LAW_HILL)
        add_speeds(&so_far);
    else
        add_lifetimes(&so_far, problem->workspace->mixtures);
    return information;
}

/* The errors of the integrals cancel between events, so a large sample needs few nodes. */
fd_information fd_information_at(const fd_problem *problem, const fd_guess *guess)
{
    const size_t count = problem->sample->count;
    return information_at(problem, guess, count < 2000 ? 8 : count < 20000 ? 3 : 1, 1);
}

fd_information fd_rough_information_at(const fd_problem *problem, const fd_guess *guess)
{
    return information_at(problem, guess, 1, 1 + problem->sample->count / 50000);
}
