/* The first bind on an Ornstein-Uhlenbeck bridge, by rejection from the union bound (Karp, Luby and
 * Madras 1989, J. Algorithms 10:429).
 *
 * Imagine that binding did not stop the pair. On a segment with both ends given, the overlap z at
 * the time u has a normal density p(u, z), so binds have the density bind_rate sites(z) p(u, z).
 * The process is Markov, so the first bind has the density
 *
 *     bind_rate sites(z) p(u, z) P(no bind on the bridge from the start to (u, z)).
 *
 * Where the first three factors have an envelope of mass at most 1, we propose one bind with that
 * probability, thin it to their product, and keep it if a search of the shorter bridge finds no
 * bind. What is kept has exactly this density, and so nothing is kept with exactly the probability
 * of no bind. A segment with more mass is cut in two, or thinned in the usual way once it is short.
 * The cost follows the number of binds, however long the time between them. */
#include "simulate/free/rare_bind.h"

/* A segment that is near a site, and has at most this many candidates a site, is thinned. */
static const double few_candidates = 4;

/* A segment of this mass is quick to search, and leaves room for ends above the mean. */
static const double easy_mass = 0.4;

/* Thinning bounds the sites at this many deviations of the bridge. The binds beyond are the only
 * error: as in step 2 of thinning_bound.c, under few_candidates (1 + 1 / 7) Q(7) < 6e-12. */
static const double deviations = 7;

static const fd_ou standard = {.mean = 0, .sd = 1, .rate = 1};

typedef struct {
    double from, to, length;
    double relaxed; /* over that length */
} segment;

typedef struct {
    segment before, after;
} parts;

/* Over the bridge's standard normal deviate x, at any time of the segment: 0 up to `gap`, and then
 * normal(gap) exp(-decay (x - gap)). */
typedef struct {
    double gap, decay;
    double mass; /* the binds that it allows on the segment; infinite if that is near a site */
} envelope;

static inline segment segment_of(double from, double to, double length)
{
    return (segment){from, to, length, fd_ou_relaxed(&standard, length)};
}

/* Cuts a segment at a time, where the bridge has this standard normal deviate. */
static inline parts cut(segment way, double time, double deviate)
{
    parts two = {segment_of(way.from, 0, time), segment_of(0, way.to, way.length - time)};
    two.before.to = two.after.from =
        fd_ou_bridge(&standard, way.from, two.before.relaxed, way.to, two.after.relaxed, deviate);
    return two;
}

/* Let h be the higher end, or 0, and b the first site. At the time u, with
 *
 *     w = cosh(u - length / 2) / cosh(length / 2),
 *
 * the bridge has a mean of at most h w and the variance (1 - w^2) / tanh(length / 2). So the
 * gap between the mean and b, in deviations, is least at w = h / b, or in the middle if w never
 * gets so low. At y deviations beyond that gap there are at most 1 + g y <= exp(g y) sites, where g
 * is the sites in one deviation, and the normal density has fallen by more than exp(-gap y). */
static envelope envelope_of(const fd_bind_profile *profile, segment way)
{
    const double high = fd_plus(fd_max(way.from, way.to)), site = profile->first_site;
    if (high >= site)
        return (envelope){.mass = INFINITY};
    const double variance = way.relaxed / (2 - way.relaxed); /* in the middle */
    const double widest = sqrt(variance);
    const double least_w = sqrt(1 - variance * variance);
    const double gap = high > site * least_w ? widest * sqrt(site * site - high * high)
                                             : (site - high * least_w) / widest;
    const double decay = gap - widest * profile->site_density;
    const double tail = exp(-gap * gap / 2) / (M_SQRT2 * M_SQRTPI * decay);
    return (envelope){gap, decay, decay > 0 ? profile->bind_rate * way.length * tail : INFINITY};
}

static fd_landing free_to_end(segment way)
{
    return (fd_landing){way.length, way.to, false};
}

static bool any_bind(fd_bind_search *search, segment way);

static fd_landing bind_by_union(fd_bind_search *search, segment way, envelope over)
{
    const double pick = fd_stream_uniform(search->stream);
    if (pick >= over.mass)
        return free_to_end(way);
    const double beyond = fd_stream_exponential(search->stream) / over.decay;
    /* The envelope over the normal density: the sites that it allows for. */
    const double allowed = exp(beyond * (over.gap - over.decay + beyond / 2));
    const segment there =
        cut(way, way.length * fd_stream_uniform(search->stream), over.gap + beyond).before;
    const bool kept = pick * allowed < over.mass * fd_profile_sites(&search->profile, there.to);
    return kept && !any_bind(search, there) ? (fd_landing){there.length, there.to, true}
                                            : free_to_end(way);
}

static fd_landing bind_by_thinning(fd_bind_search *search, segment way)
{
    const double widest = sqrt(fd_min(way.length / 2, 1)); /* at least sqrt(tanh(length / 2)) */
    const double highest = fd_plus(fd_max(way.from, way.to)) + deviations * widest;
    const int sites = fd_profile_sites(&search->profile, highest);
    const double mean_wait = 1 / (search->profile.bind_rate * sites);
    for (segment rest = way;;) {
        const double wait = mean_wait * fd_stream_exponential(search->stream);
        if (wait >= rest.length)
            return free_to_end(way);
        rest = cut(rest, wait, fd_stream_normal(search->stream)).after;
        if (sites * fd_stream_uniform(search->stream) <
            fd_profile_sites(&search->profile, rest.from))
            return (fd_landing){way.length - rest.length, rest.from, true};
    }
}

/* Any place to cut is right. Where the mass is due to the start, it is quickest to cut off what has
 * an easy mass, or few candidates, or can hardly reach the first site. */
static double place_to_cut(const fd_bind_profile *profile, segment way, double mass)
{
    const double clear = fd_plus(profile->first_site - way.from);
    const double easy =
        fd_max(fd_max(easy_mass * way.length / mass, few_candidates / profile->bind_rate),
               clear * clear / 4);
    return way.from > way.to ? fd_min(easy, way.length / 2) : way.length / 2;
}

static fd_landing first_bind(fd_bind_search *search, segment way)
{
    search->segments++;
    const envelope over = envelope_of(&search->profile, way);
    if (over.mass <= 1)
        return bind_by_union(search, way, over);
    if (way.length <= few_candidates / search->profile.bind_rate)
        return bind_by_thinning(search, way);

    const parts two =
        cut(way, place_to_cut(&search->profile, way, over.mass), fd_stream_normal(search->stream));
    const fd_landing early = first_bind(search, two.before);
    if (early.binds)
        return early;
    const fd_landing late = first_bind(search, two.after);
    return late.binds ? (fd_landing){early.time + late.time, late.z, true} : free_to_end(way);
}

/* A bridge has the same distribution backwards, so the search starts at the end where a bind is
 * likelier. */
static bool any_bind(fd_bind_search *search, segment way)
{
    const segment downhill = {fd_max(way.from, way.to), fd_min(way.from, way.to), way.length,
                              way.relaxed};
    return way.length > 0 && first_bind(search, downhill).binds;
}

/* Up to 6 significant bits. */
static double rounded_up(double x)
{
    const uint64_t dropped = (UINT64_C(1) << 47) - 1;
    return fd_real_of((fd_bits_of(x) + dropped) & ~dropped);
}

fd_bind_profile fd_profile_above(const fd_model *model, const fd_ou *ou)
{
    const double first_site = (model->spacing - ou->mean) / ou->sd;
    return (fd_bind_profile){.first_site = floor(FD_PROFILE_GRID * first_site) / FD_PROFILE_GRID,
                             .site_density = rounded_up(ou->sd / model->spacing),
                             .bind_rate = rounded_up(model->k_on / ou->rate),
                             .most_sites = fd_sites(model, model->length)};
}

double fd_profile_reach(const fd_bind_profile *profile)
{
    const double ages = 1e100, mass = envelope_of(profile, segment_of(0, 0, ages)).mass;
    return fd_max(easy_mass * ages / fd_max(mass, 1), 1);
}

fd_landing fd_bind_search_move(fd_bind_search *search, double z, double time)
{
    segment way = segment_of(z, 0, time);
    way.to = z * (1 - way.relaxed) +
             fd_ou_spread(&standard, way.relaxed) * fd_stream_normal(search->stream);
    return first_bind(search, way);
}

/* The segment from a sample to an end of its long move. If that end is far enough to be forgotten,
 * a nearer one from the stationary distribution does as well, and keeps the search short. */
static segment towards(fd_bind_search *search, double end, double length)
{
    const double far = fd_forgetting_time(end);
    return length < far ? segment_of(0, end, length)
                        : segment_of(0, fd_stream_normal(search->stream), far);
}

/* By rejection from the plain bridge. */
double fd_bind_search_bridge(fd_bind_search *search, double from, double before, double to,
                             double after)
{
    for (;;) {
        segment back = towards(search, from, before), on = towards(search, to, after);
        back.from = on.from = fd_ou_bridge(&standard, back.to, back.relaxed, on.to, on.relaxed,
                                           fd_stream_normal(search->stream));
        if (!any_bind(search, on) && !any_bind(search, back))
            return on.from;
    }
}
