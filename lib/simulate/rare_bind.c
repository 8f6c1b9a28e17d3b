/* The first bind on an Ornstein-Uhlenbeck bridge, by rejection from the union bound (Karp, Luby and
 * Madras 1989, J. Algorithms 10:429).
 *
 * Imagine that binding did not stop the pair. On a stretch with both ends given, the overlap z at
 * the time u has a normal density p(u, z), so binds have the density bind_rate sites(z) p(u, z).
 * The process is Markov, so the first bind has the density
 *
 *     bind_rate sites(z) p(u, z) P(no bind on the bridge from the start to (u, z)).
 *
 * Where the first three factors have an envelope of mass at most 1, we propose one bind with that
 * probability, thin it to their product, and keep it if a search of the shorter bridge finds no
 * bind. What is kept has exactly this density, and so nothing is kept with exactly the probability
 * of no bind. A stretch with more mass is cut in two, or thinned in the usual way once it is short.
 * The cost follows the number of binds, however long the time between them. */
#include "simulate/rare_bind.h"

/* A stretch that is near a site, and has at most this many candidates a site, is thinned. */
static const double few_candidates = 4;

/* Thinning bounds the sites at this many deviations of the bridge. The binds beyond are the only
 * error: as in step 2 of thinning_bound.c, under few_candidates (1 + 1 / 7) Q(7) < 6e-12. */
static const double deviations = 7;

static const fd_ou standard = {.mean = 0, .sd = 1, .rate = 1};

typedef struct {
    double from, to, length;
} stretch;

/* Over the bridge's standard normal deviate x, at any time of the stretch: 0 up to `gap`, and then
 * normal(gap) exp(-decay (x - gap)). */
typedef struct {
    double gap, decay;
    double mass; /* the binds that it allows on the stretch; infinite if that is near a site */
} envelope;

static double standardised(const fd_bind_search *search, double overlap)
{
    return (overlap - search->ou->mean) / search->ou->sd;
}

static double in_nm(const fd_bind_search *search, double z)
{
    return search->ou->mean + search->ou->sd * z;
}

static double bridge(stretch way, double time, double deviate)
{
    return fd_ou_bridge(&standard, (fd_waypoint){0, way.from}, (fd_waypoint){way.length, way.to},
                        time, deviate);
}

/* Let h be the higher end, or 0, and b the first site. With w = cosh(u - length / 2) / cosh(length
 * / 2), the bridge has a mean of at most h w and the variance (1 - w^2) / tanh(length / 2). So the
 * gap between the mean and b, in deviations, is least at w = h / b, or in the middle if w never
 * gets so low. At y deviations beyond that gap there are at most 1 + g y <= exp(g y) sites, where g
 * is the sites in one deviation, and the normal density has fallen by more than exp(-gap y). */
static envelope envelope_of(const fd_bind_search *search, stretch way)
{
    const double high = fd_plus(fd_max(way.from, way.to)), site = search->first_site;
    if (high >= site)
        return (envelope){.mass = INFINITY};
    const double relaxed = way.length < 40 ? fd_ou_relaxed(&standard, way.length) : 1;
    const double variance = relaxed / (2 - relaxed), widest = sqrt(variance); /* in the middle */
    const double least_w = sqrt(1 - variance * variance);
    const double gap = high > site * least_w ? widest * sqrt(site * site - high * high)
                                             : (site - high * least_w) / widest;
    const double decay = gap - widest * search->site_density;
    const double tail = exp(-gap * gap / 2) / (M_SQRT2 * M_SQRTPI * decay);
    return (envelope){gap, decay, decay > 0 ? search->bind_rate * way.length * tail : INFINITY};
}

static bool any_bind(fd_bind_search *search, stretch way);

static int sites_at(const fd_bind_search *search, double z)
{
    return fd_sites(search->model, in_nm(search, z));
}

static bool bind_by_union(fd_bind_search *search, stretch way, envelope over, fd_waypoint *bind)
{
    const double pick = fd_stream_uniform(search->stream);
    if (pick >= over.mass)
        return false;
    const double beyond = fd_stream_exponential(search->stream) / over.decay;
    /* The envelope over the normal density: the sites that it allows for. */
    const double allowed = exp(beyond * (over.gap - over.decay + beyond / 2));
    bind->t = way.length * fd_stream_uniform(search->stream);
    bind->overlap = bridge(way, bind->t, over.gap + beyond);
    return pick * allowed < over.mass * sites_at(search, bind->overlap) &&
           !any_bind(search, (stretch){way.from, bind->overlap, bind->t});
}

static bool bind_by_thinning(fd_bind_search *search, stretch way, fd_waypoint *bind)
{
    const double widest = sqrt(fd_min(way.length / 2, 1)); /* at least sqrt(tanh(length / 2)) */
    const int sites = sites_at(search, fd_plus(fd_max(way.from, way.to)) + deviations * widest);
    const double mean_wait = 1 / (search->bind_rate * sites);
    for (bind->t = 0;;) {
        const double wait = mean_wait * fd_stream_exponential(search->stream);
        if (wait >= way.length)
            return false;
        bind->t += wait;
        bind->overlap = bridge(way, wait, fd_stream_normal(search->stream));
        if (sites * fd_stream_uniform(search->stream) < sites_at(search, bind->overlap))
            return true;
        way = (stretch){bind->overlap, way.to, way.length - wait};
    }
}

/* Any place to cut is right. Where the mass is due to the start, it is quickest to cut off what has
 * a mass of 1, or few candidates, or can hardly reach the first site. */
static double cut_of(const fd_bind_search *search, stretch way, double mass)
{
    const double clear = fd_plus(search->first_site - way.from);
    const double easy =
        fd_max(fd_max(way.length / mass, few_candidates / search->bind_rate), clear * clear / 4);
    return way.from > way.to ? fd_min(easy, way.length / 2) : way.length / 2;
}

static bool first_bind(fd_bind_search *search, stretch way, fd_waypoint *bind)
{
    search->stretches++;
    const envelope over = envelope_of(search, way);
    if (over.mass <= 1)
        return bind_by_union(search, way, over, bind);
    if (way.length <= few_candidates / search->bind_rate)
        return bind_by_thinning(search, way, bind);

    const double cut = cut_of(search, way, over.mass);
    const double middle = bridge(way, cut, fd_stream_normal(search->stream));
    if (first_bind(search, (stretch){way.from, middle, cut}, bind))
        return true;
    if (!first_bind(search, (stretch){middle, way.to, way.length - cut}, bind))
        return false;
    bind->t += cut;
    return true;
}

/* A bridge has the same law backwards, so the search starts at the end where a bind is likelier. */
static bool any_bind(fd_bind_search *search, stretch way)
{
    fd_waypoint bind;
    const stretch downhill = {fd_max(way.from, way.to), fd_min(way.from, way.to), way.length};
    return way.length > 0 && first_bind(search, downhill, &bind);
}

fd_bind_search fd_bind_search_of(const fd_model *model, const fd_ou *ou, fd_stream *stream)
{
    return (fd_bind_search){.model = model,
                            .ou = ou,
                            .first_site = (model->spacing - ou->mean) / ou->sd,
                            .site_density = ou->sd / model->spacing,
                            .bind_rate = model->k_on / ou->rate,
                            .stream = stream};
}

double fd_bind_search_reach(const fd_bind_search *search)
{
    /* A mass under 1 between ends at the mean leaves room for most other ends. */
    const double ages = 1e100, mass = envelope_of(search, (stretch){0, 0, ages}).mass;
    return fd_max(0.4 * ages / fd_max(mass, 1), 1) / search->ou->rate;
}

bool fd_bind_search_leap(fd_bind_search *search, fd_waypoint *at, double time)
{
    const double from = standardised(search, at->overlap);
    const double relaxed = fd_ou_relaxed(search->ou, time);
    const double to =
        from * (1 - relaxed) + fd_ou_spread(&standard, relaxed) * fd_stream_normal(search->stream);
    fd_waypoint bind;
    const bool binds = first_bind(search, (stretch){from, to, time * search->ou->rate}, &bind);
    at->t += binds ? bind.t / search->ou->rate : time;
    at->overlap = in_nm(search, binds ? bind.overlap : to);
    return binds;
}

/* The stretch from a sample to an end of its leap. If that end is far enough to be forgotten, a
 * nearer one from the stationary law does as well, and keeps the search short. */
static stretch towards(fd_bind_search *search, fd_waypoint end, double t)
{
    const double z = standardised(search, end.overlap), length = fabs(end.t - t) * search->ou->rate;
    const double far = fd_forgetting_time(z);
    return length < far ? (stretch){.to = z, .length = length}
                        : (stretch){.to = fd_stream_normal(search->stream), .length = far};
}

/* By rejection from the plain bridge. */
double fd_bind_search_bridge(fd_bind_search *search, fd_waypoint from, fd_waypoint to, double t)
{
    for (;;) {
        stretch back = towards(search, from, t), on = towards(search, to, t);
        const stretch whole = {back.to, on.to, back.length + on.length};
        back.from = on.from = bridge(whole, back.length, fd_stream_normal(search->stream));
        if (!any_bind(search, on) && !any_bind(search, back))
            return in_nm(search, on.from);
    }
}
