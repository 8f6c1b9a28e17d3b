/* The bound for thinning (Lewis and Shedler 1979, Nav. Res. Logist. Q. 26:403).
 *
 * Candidate binds come at the rate k_on S, and one at the overlap l is kept with probability
 * sites(l) / S. That is exact while sites(l) <= S. But l is normal, so only all the sites of the
 * filament are a sure bound, and they would waste nearly every candidate. We take the S that is
 * 6.5 standard deviations away. The true process is then the thinned one plus the binds that come
 * at the excess rate k_on max(sites(l) - S, 0), and a move fails if one of those falls within it.
 * Each kind of bound shows below that this has a probability under 1e-10. Q is the upper tail of
 * the standard normal distribution, and Q(6.5) = 4.02e-11.
 *
 * A path that starts lower, or has a lower mean, stays lower under the same noise. So a bound is
 * found for a start and a mean a little above the true ones, and is kept while it serves: finding
 * one costs as much as several moves. */
#include "simulate/free/thinning_bound.h"

static const double deviations = 6.5;

/* One lasting bound serves every start up to this many deviations above the mean. */
static const double usual = 2;

/* The share of extra candidates that is worth paying for a bound that is kept longer. */
static const double looseness = 0.1;

/* A candidate of the motor costs about as much as this many rejected binds. */
static const double motor_cost = 4;

/* A brief bound lasts at most `brief_limit` relaxation times. Up to there
 * exp(2 u) - 1 <= brief_growth u, since the left side is convex and the two meet at the limit. */
static const double brief_limit = 0.125, brief_growth = 2.273;

/* It need not last longer than this many mean waits for a bind, since most moves end sooner. */
static const double brief_waits = 4;

/* It has to be found more often than a lasting one, which makes a move dearer by this factor. */
static const double brief_cost = 1.3;

/* It serves starts that are higher by this share of its noise, or of the room below the first site.
 */
static const double brief_slack = 0.25;

/* The x for which hypot(x, margin) = level, or 0. */
static double start_under(double level, double margin)
{
    return sqrt(fd_max(fd_max(level, 0) * level - margin * margin, 0));
}

/* A bound that holds for a move of any length.
 *
 * 1. After u relaxation times, a start x above the mean has become normal with the mean x e^-u and
 *    the deviation sd sqrt(1 - e^-2u). By Cauchy and Schwarz, that mean plus z deviations is at
 *    most hypot(x, z sd). Site S + 1 is put beyond this for z = 6.5, so at any one time it is
 *    reached with probability at most Q(6.5).
 * 2. Each further site is at least spacing / sd deviations further, and Q(z + y) <= Q(z) e^-zy.
 *    That geometric series bounds the mean excess of sites by Q(6.5) (1 + sd / (6.5 spacing)).
 * 3. S is at least the sites of an overlap of 6.5 sd, so sd / spacing < (S + 1) / 6.5, and the
 *    excess is under Q(6.5) (1 + (S + 1) / 42.25). If the filament has fewer, there is no excess.
 * 4. The move lasts 1 / (k_on S) or less on average, whatever the path. So the expected number of
 *    missed binds is at most the excess over S: for S >= 1, under 1.05 Q(6.5) < 4.3e-11.
 * 5. For S = 0 no candidate bind ends the move, so a horizon must. If the first site is z > 6.5
 *    deviations away in the sense of step 1, then Q(z) <= Q(6.5) exp(-(z^2 - 6.5^2) / 2). A horizon
 *    of exp((z^2 - 6.5^2) / 2) / k_on therefore misses no more than step 4 does.
 * 6. A preload can hold the pair so far in a gap that S = 0 would do although sd is large. Step 3
 *    then does not apply, and the horizon is shortened by the factor of step 2 instead. */
static fd_thinning_bound lasting(const fd_model *model, const fd_ou *ou, double overlap,
                                 double other_rate)
{
    const double margin = deviations * ou->sd, spacing = model->spacing;
    /* The overlap whose sites would cost as much in candidates as the motor does. */
    const double others = fd_min(motor_cost * other_rate / model->k_on * spacing, model->length);
    const double slack = looseness * (fd_max(ou->mean, 0) + others);
    const double mean = ou->mean + model->motor * fd_min(slack, others); /* room for some steps */
    const double x = fd_max((overlap - mean) * (1 + looseness), usual * ou->sd);

    /* Step 1, and the least S of step 3. */
    const double reach = mean + sqrt(x * x + margin * margin);
    const bool held_apart = model->preload > 0 && reach < spacing;
    const int sites = held_apart ? 0 : fd_sites(model, fd_max(reach, margin));
    const double next_site = (sites + 1) * spacing;
    const double highest = fd_max(start_under(next_site - mean, margin), x);
    fd_thinning_bound bound = {.sites = sites,
                               .horizon = INFINITY,
                               .highest_start = mean + highest,
                               .highest_mean = mean,
                               .lowest_start = fd_min(ou->mean, overlap) - margin - 2 * slack};

    if (x > usual * ou->sd) {
        /* The pair is on its way down. Look again once far fewer sites would do. */
        const double far_fewer = sites * spacing - 2 * looseness * (next_site + others);
        const double start = mean + fd_max(start_under(far_fewer - mean, margin), ou->sd);
        bound.lowest_start = fd_min(start, overlap - 2 * slack);
    }
    if (sites == 0 && fd_sites(model, model->length) > 0) {
        /* Step 5: `spare` is (z^2 - 6.5^2) sd^2. */
        const double spare = (highest - x) * (highest + x);
        bound.horizon = exp(spare / (2 * ou->sd * ou->sd)) / model->k_on;
        if (held_apart)
            bound.horizon /= 1 + ou->sd / (deviations * spacing);
        bound.highest_start = mean + x;
    }
    return bound;
}

/* A bound for a short move, which is far tighter where the pair binds before it has relaxed.
 *
 * After u relaxation times the overlap is start + (mean - start) (1 - e^-u) + sd e^-u B(e^2u - 1),
 * where B is a standard Brownian motion (Doob 1942). The second term is at most drift u. By the
 * reflection principle, B passes 6.5 sqrt(s) before the time s with probability 2 Q(6.5) < 8.1e-11.
 * Otherwise the whole path stays under start + drift u + noise sqrt(u), and no bind is missed. */
static fd_thinning_bound brief(const fd_model *model, const fd_ou *ou, double overlap)
{
    const double drift = fd_max(ou->mean - overlap, 0);
    const double noise = deviations * ou->sd * sqrt(brief_growth);
    const int sites = fd_sites(model, overlap);
    double u =
        fd_min(brief_waits * ou->rate / fd_bind_rate(model, 0, sites > 0 ? sites : 1), brief_limit);
    double slack = brief_slack * noise * sqrt(u);
    int most = fd_sites(model, overlap + slack + drift * u + noise * sqrt(u));

    if (sites == 0) {
        /* Far from the first site, a move that cannot reach it may be the longer one. Its sqrt(u)
         * is the root of drift u + noise sqrt(u) = room. */
        const double room = (1 - brief_slack) * (model->spacing - overlap);
        const double root = 2 * room / (noise + sqrt(noise * noise + 4 * drift * room));
        if (fd_min(root * root, brief_limit) * (1 + most) >= u) {
            u = fd_min(root * root, brief_limit);
            slack = room / (1 / brief_slack - 1);
            most = 0;
        }
    }
    /* It serves every start from which the path stays under the next site, and is kept down to a
     * little below where one site fewer would do. */
    const double fewer = most * model->spacing - (drift * u + noise * sqrt(u));
    return (fd_thinning_bound){.sites = most,
                               .horizon = u / ou->rate,
                               .highest_start = fd_max(overlap + slack, fewer + model->spacing),
                               .highest_mean = ou->mean,
                               .lowest_start =
                                   (most > 0 ? fd_min(overlap, fewer) : overlap) - slack};
}

static double moves_per_second(const fd_model *model, const fd_thinning_bound *bound)
{
    return fd_bind_rate(model, 0, bound->sites) + 1 / bound->horizon;
}

fd_thinning_bound fd_thinning_bound_at(const fd_model *model, const fd_ou *ou, double overlap,
                                       double other_rate)
{
    fd_thinning_bound best = lasting(model, ou, overlap, other_rate);
    const double affordable = moves_per_second(model, &best) / brief_cost;
    if (affordable > ou->rate / brief_limit) {
        const fd_thinning_bound rival = brief(model, ou, overlap);
        if (moves_per_second(model, &rival) < affordable)
            return rival;
        best.lowest_start = fd_max(best.lowest_start, rival.lowest_start);
    }
    return best;
}
