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
 * With frames, z is a change of ln(h), where h is the cumulative hazard over a frame. A release
 * then tells less than an exact one, by the factor g = h / (exp(h) - 1). Its z in the score and the
 * integrand of the information are multiplied by g, and its z z' by g^2 exp(h).
 *
 * For speeds z is a change of the speed over its error. Each adds z times its residual to the
 * score, and z z' to the information. */
#include "infer/fisher_information.h"

#include <gsl/gsl_cblas.h>

#include "infer/hazard.h"
#include "infer/likelihood.h"
#include "stats/moments.h"

/* The step of the difference quotients, in the coordinates. */
static const double nudge = 1e-6;

/* Loads and sites count as at most this many standard deviations from their mean, lest a departure
 * rest on one outlying event. */
static const double most_deviations = 2.5;

/* A greater cumulative hazard over one frame makes no difference, and might overflow. */
static const double certain_release = 100;

/* A row of many events gets the nodes of at most this many. */
static const double most_repeats = 16;

typedef struct {
    double mean, sd;
} spread;

typedef struct {
    const fd_sample *sample;
    size_t unknowns;
    fd_model models[FD_MOST_UNKNOWNS + 1]; /* each unknown nudged, and last the guess itself */
    spread loads, sites;
    int nodes;     /* of the integral over each lifetime */
    bool rough;    /* then a row of many events gets no more nodes than one */
    size_t stride; /* one lifetime in so many is taken */
    fd_information *sum;
} accumulator;

static void find_spreads(accumulator *so_far)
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

static double standardised(spread of, double value)
{
    return of.sd > 0 ? fd_min(fd_max((value - of.mean) / of.sd, -most_deviations), most_deviations)
                     : 0;
}

static void add_product(accumulator *so_far, const double *z, double weight)
{
    cblas_dsyr(CblasRowMajor, CblasLower, (int)so_far->unknowns + FD_DEPARTURES, weight, z, 1,
               so_far->sum->matrix[0], FD_MOST_TERMS);
}

/* The departures of speeds are powers of the load. */
static void add_speeds(accumulator *so_far)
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
static void departures(const accumulator *so_far, const fd_measurement *event, double factor,
                       double u, double u2, double z[FD_DEPARTURES])
{
    const double load = standardised(so_far->loads, event->load);
    z[0] = factor;
    z[1] = u;
    z[2] = factor * load;
    z[3] = factor * load * load;
    z[4] = u2;
    z[5] = factor * standardised(so_far->sites, event->sites);
}

/* The integrals of 1, u and u^2 over the cumulative hazard, from 0. */
typedef struct {
    double one, u, u2;
} integrals;

static integrals integrals_to(double cumulative)
{
    const double u = -expm1(-cumulative);
    return (integrals){cumulative, cumulative - u, cumulative - u - u * u / 2};
}

/* A frame, or an instant if lifetimes are exact. */
typedef struct {
    double from, to;
    double before, within; /* the cumulative hazard up to it, and over it */
    double u, u2;          /* their means over the cumulative hazard within it */
    double efficiency;     /* g of the comment at the top */
} moment;

static moment instant_at(double t, double cumulative)
{
    const double u = -expm1(-cumulative);
    return (moment){.from = t, .to = t, .before = cumulative, .u = u, .u2 = u * u, .efficiency = 1};
}

static moment frame_from(const fd_mixture *mixture, const fd_measurement *event, double from)
{
    moment frame = instant_at(from, fd_hazard_between(mixture, event, event->dead_time, from));
    frame.to = fd_min(from + event->frame_time, event->max_time);
    frame.within = fd_min(fd_hazard_between(mixture, event, from, frame.to), certain_release);
    if (frame.within > 0) {
        const integrals start = integrals_to(frame.before);
        const integrals end = integrals_to(frame.before + frame.within);
        frame.u = (end.u - start.u) / frame.within;
        frame.u2 = (end.u2 - start.u2) / frame.within;
        frame.efficiency = frame.within / expm1(frame.within);
    }
    return frame;
}

/* The moment in which the time t falls, by which the cumulative hazard has reached a value. */
static moment moment_at(const fd_mixture *mixture, const fd_measurement *event, double t,
                        double cumulative)
{
    if (event->frame_time == 0)
        return instant_at(t, cumulative);
    const double frames = floor((t - event->dead_time) / event->frame_time);
    return frame_from(mixture, event, event->dead_time + frames * event->frame_time);
}

static double hazard_in(const moment *when, const fd_mixture *mixture, const fd_measurement *event)
{
    return event->frame_time > 0 ? fd_hazard_between(mixture, event, when->from, when->to)
                                 : fd_hazard(mixture, event, when->from);
}

/* Adds z z' at one moment. */
static void add_node(accumulator *so_far, const fd_measurement *event,
                     const fd_mixture *const *mixtures, const moment *when, double weight)
{
    const size_t count = so_far->unknowns;
    const double hazard = hazard_in(when, mixtures[count], event);
    const bool usable = hazard > 0 && isfinite(hazard);
    double z[FD_MOST_TERMS];
    for (size_t i = 0; i < count; i++)
        z[i] = usable ? (hazard_in(when, mixtures[i], event) / hazard - 1) / nudge : 0;
    departures(so_far, event, 1, when->u, when->u2, z + count);
    add_product(so_far, z, event->weight * (double)so_far->stride * weight);
}

static void add_score(accumulator *so_far, const fd_measurement *event, const moment *last)
{
    const double released = event->censored ? 0 : last->efficiency;
    const integrals watched = integrals_to(last->before);
    double score[FD_DEPARTURES];
    departures(so_far, event, released - watched.one, released * last->u - watched.u,
               released * last->u2 - watched.u2, score);
    for (size_t i = 0; i < FD_DEPARTURES; i++)
        so_far->sum->score[so_far->unknowns + i] += event->weight * score[i];
}

/* The nodes of the integral are evenly spaced in H. Their offset runs through the multiples of the
 * golden ratio from event to event, so that the errors cancel. */
static void add_lifetime(accumulator *so_far, size_t index, const fd_mixture *const *mixtures)
{
    const fd_measurement shortened = fd_short_of_max_time(&so_far->sample->at[index]);
    const fd_measurement *event = &shortened;
    const fd_mixture *mixture = mixtures[so_far->unknowns];
    const double end = fd_earliest(event);
    const moment last =
        event->frame_time > 0 && !event->censored
            ? frame_from(mixture, event, end)
            : instant_at(end, fd_hazard_between(mixture, event, event->dead_time, end));
    add_score(so_far, event, &last);

    const int repeats = so_far->rough ? 1 : (int)fd_min(ceil(event->weight), most_repeats);
    const int nodes = so_far->nodes * repeats;
    const double total = last.before + last.within;
    const double turns = 0.5 + 0.6180339887498949 * (double)index, offset = turns - floor(turns);
    double t = event->dead_time;
    for (int node = 0; node < nodes; node++) {
        const double cumulative = total * (node + offset) / nodes;
        t = fd_min(fd_time_of_hazard(mixture, event, cumulative, t), event->value);
        const moment when = moment_at(mixture, event, t, cumulative);
        add_node(so_far, event, mixtures, &when, 2.0 / 3 * total / nodes * when.efficiency);
    }
    if (!event->censored)
        add_node(so_far, event, mixtures, &last,
                 last.efficiency * last.efficiency * exp(last.within) / 3);
}

static void add_lifetimes(accumulator *so_far, fd_mixtures *mixtures)
{
    const fd_sample *sample = so_far->sample;
    for (size_t i = 0; i <= so_far->unknowns; i++)
        fd_mixtures_start(&mixtures[i], sample, &so_far->models[i]);
    for (size_t event = 0, at = 0; event < sample->count; event += so_far->stride) {
        while (sample->conditions[at].end <= event)
            at++;
        const fd_mixture *here[FD_MOST_UNKNOWNS + 1] = {NULL};
        for (size_t i = 0; i <= so_far->unknowns; i++)
            here[i] = fd_mixtures_get(&mixtures[i], at);
        add_lifetime(so_far, event, here);
    }
}

static fd_information information_at(const fd_problem *problem, const fd_guess *guess, int nodes,
                                     size_t stride, bool rough)
{
    fd_information information = {0};
    accumulator so_far = {.sample = problem->sample,
                          .unknowns = problem->count,
                          .nodes = nodes,
                          .stride = stride,
                          .rough = rough,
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
    return information_at(problem, guess, count < 2000 ? 8 : count < 20000 ? 3 : 1, 1, false);
}

fd_information fd_rough_information_at(const fd_problem *problem, const fd_guess *guess)
{
    return information_at(problem, guess, 1, 1 + problem->sample->count / 50000, true);
}
