#include "simulate/ceiling.h"

/* A normal deviate passes this with probability 4.0e-11. */
static const double deviations = 6.5;

/* One lasting ceiling serves every start up to this many deviations above the mean. */
static const double usual = 2;

/* A brief ceiling lasts at most this many relaxation times. Up to there the noise is a shrunken
 * Brownian motion of variance at most `brief_growth` sd^2 rate t. */
static const double brief_limit = 0.125, brief_growth = 2.273;

/* From x above the mean, the upper quantile of the overlap never passes hypot(x, deviations sd).
 * Thinning errs only by the bind rate above the ceiling, and the expected integral of that rate
 * up to the next candidate is at most 1.05 times the tail probability. */
static fd_ceiling lasting(const fd_model *model, const fd_spring *spring, double overlap)
{
    const double x = overlap - spring->mean, margin = deviations * spring->sd;
    const double start = fd_max(x, usual * spring->sd);
    /* The floor at `margin` keeps the candidates frequent enough for the factor of 1.05. */
    const double reach = fd_max(spring->mean + sqrt(start * start + margin * margin), margin);
    fd_ceiling ceiling = {.sites = fd_sites(model, reach),
                          .horizon = INFINITY,
                          .valid_below = spring->mean + start,
                          .valid_above = x < start ? -INFINITY : overlap};

    if (ceiling.sites == 0 && fd_sites(model, model->length) > 0) {
        /* With no candidates, a horizon has to limit that integral. The tail falls quickly with
         * the room to spare, so it is long. */
        const double gap = model->spacing - spring->mean;
        const double spare = gap * gap - start * start - margin * margin;
        ceiling.horizon = exp(fd_max(spare, 0) / (2 * spring->sd * spring->sd)) / model->k_on;
    }
    return ceiling;
}

/* Over u relaxation times the whole path stays under overlap + drift u + noise sqrt(u), but for
 * twice the tail probability (the reflection principle). */
static fd_ceiling brief(const fd_model *model, const fd_spring *spring, double overlap)
{
    const double drift = fd_max(spring->mean - overlap, 0);
    const double noise = deviations * spring->sd * sqrt(brief_growth);
    const int sites = fd_sites(model, overlap);
    const double until_bound = 2 * spring->rate / fd_bind_rate(model, 0, sites > 0 ? sites : 1);
    const double u = fd_min(until_bound, brief_limit);

    if (sites == 0) {
        const double gap = model->spacing - overlap;
        const double root = 2 * gap / (noise + sqrt(noise * noise + 4 * drift * gap));
        const double clear = fd_min(root * root, brief_limit);
        if (clear >= u)
            return (fd_ceiling){0, clear / spring->rate, overlap, overlap};
    }
    const double reach = overlap + drift * u + noise * sqrt(u);
    return (fd_ceiling){fd_sites(model, reach), u / spring->rate, overlap, overlap};
}

static double moves_per_second(const fd_model *model, const fd_ceiling *ceiling)
{
    return fd_bind_rate(model, 0, ceiling->sites) + 1 / ceiling->horizon;
}

fd_ceiling fd_ceiling_at(const fd_model *model, const fd_spring *spring, double overlap)
{
    fd_ceiling best = lasting(model, spring, overlap);
    const double cost = moves_per_second(model, &best);
    /* A brief ceiling has to be found anew at each move, which about triples the move's cost. */
    if (cost * brief_limit > 3 * spring->rate) {
        const fd_ceiling rival = brief(model, spring, overlap);
        if (3 * moves_per_second(model, &rival) < cost)
            return rival;
        best.valid_above = overlap;
    }
    return best;
}
