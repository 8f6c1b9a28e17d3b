/* Finding a ceiling costs several moves, so each is found for a start a little higher than the
 * true one, and is kept while it serves. */
#include "simulate/ceiling.h"

/* A normal deviate passes this with probability 4.0e-11. */
static const double deviations = 6.5;

/* One lasting ceiling serves every start up to this many deviations above the mean. */
static const double usual = 2;

/* The share of extra candidates that is worth paying for a ceiling that is kept longer. */
static const double looseness = 0.1;

/* A brief ceiling lasts at most this many relaxation times. Up to there the noise is a shrunken
 * Brownian motion of variance at most `brief_growth` sd^2 rate t. */
static const double brief_limit = 0.125, brief_growth = 2.273;

/* The highest start, above the mean, whose quantile stays under a level that far above the mean. */
static double start_under(double level, double margin)
{
    return sqrt(fd_max(fd_max(level, 0) * level - margin * margin, 0));
}

/* From x above the mean, the upper quantile of the overlap never passes hypot(x, deviations sd).
 * Thinning errs only by the bind rate above the ceiling, and the expected integral of that rate
 * up to the next candidate is at most 1.05 times the tail probability. */
static fd_ceiling lasting(const fd_model *model, const fd_spring *spring, double overlap,
                          double other_rate)
{
    const double margin = deviations * spring->sd, spacing = model->spacing;
    /* The overlap whose sites would give as many candidates as the motor does. */
    const double others = fd_min(other_rate / model->k_on * spacing, model->length);
    const double slack = looseness * (fd_max(spring->mean, 0) + others);
    const double mean = spring->mean + model->motor * slack; /* room for some steps */
    const double x = fd_max((overlap - mean) * (1 + looseness), usual * spring->sd);

    /* The floor at `margin` keeps the candidates frequent enough for the factor of 1.05. */
    const int sites = fd_sites(model, fd_max(mean + sqrt(x * x + margin * margin), margin));
    const double next_site = (sites + 1) * spacing;
    const double highest = fd_max(start_under(next_site - mean, margin), x);
    fd_ceiling ceiling = {.sites = sites,
                          .horizon = INFINITY,
                          .highest_start = mean + highest,
                          .highest_mean = mean,
                          .lowest_start = fd_min(spring->mean, overlap) - margin - 2 * slack};

    if (x > usual * spring->sd) {
        /* The pair is on its way down. Look again once far fewer sites would do. */
        const double far_fewer = sites * spacing - 2 * looseness * (next_site + others);
        const double start = mean + fd_max(start_under(far_fewer - mean, margin), spring->sd);
        ceiling.lowest_start = fd_min(start, overlap - 2 * slack);
    }
    if (sites == 0 && fd_sites(model, model->length) > 0) {
        /* With no candidates, a horizon has to limit that integral. The tail falls quickly with
         * the room to spare, so it is long. */
        const double spare = (highest - x) * (highest + x);
        ceiling.horizon = exp(spare / (2 * spring->sd * spring->sd)) / model->k_on;
        ceiling.highest_start = mean + x;
    }
    return ceiling;
}

/* Over u relaxation times the whole path stays under start + drift u + noise sqrt(u), but for
 * twice the tail probability (the reflection principle). */
static fd_ceiling brief(const fd_model *model, const fd_spring *spring, double overlap)
{
    const double drift = fd_max(spring->mean - overlap, 0);
    const double noise = deviations * spring->sd * sqrt(brief_growth);
    const int sites = fd_sites(model, overlap);
    double u =
        fd_min(2 * spring->rate / fd_bind_rate(model, 0, sites > 0 ? sites : 1), brief_limit);
    double slack = 0.25 * noise * sqrt(u);
    int most = fd_sites(model, overlap + slack + drift * u + noise * sqrt(u));

    if (sites == 0) {
        /* Far from the first site, it is longer to stay clear of it than to wait for a bind. */
        const double room = 0.75 * (model->spacing - overlap);
        const double root = 2 * room / (noise + sqrt(noise * noise + 4 * drift * room));
        if (fd_min(root * root, brief_limit) * (1 + most) >= u) {
            u = fd_min(root * root, brief_limit);
            slack = room / 3;
            most = 0;
        }
    }
    return (fd_ceiling){.sites = most,
                        .horizon = u / spring->rate,
                        .highest_start = overlap + slack,
                        .highest_mean = spring->mean,
                        .lowest_start = overlap - slack};
}

static double moves_per_second(const fd_model *model, const fd_ceiling *ceiling)
{
    return fd_bind_rate(model, 0, ceiling->sites) + 1 / ceiling->horizon;
}

fd_ceiling fd_ceiling_at(const fd_model *model, const fd_spring *spring, double overlap,
                         double other_rate)
{
    fd_ceiling best = lasting(model, spring, overlap, other_rate);
    /* Brief ceilings have to be found more often, which about triples the work of a move. */
    const double affordable = moves_per_second(model, &best) / 3;
    if (affordable > spring->rate / brief_limit) {
        const fd_ceiling rival = brief(model, spring, overlap);
        if (moves_per_second(model, &rival) < affordable)
            return rival;
        best.lowest_start = fd_max(best.lowest_start, rival.lowest_start);
    }
    return best;
}
