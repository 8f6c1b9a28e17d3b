#include "simulate/free/free_leap.h"

#include <gsl/gsl_randist.h>

/* A leap costs about as much as this many moves, and a move that needs a new bound as this many. */
static const double leap_cost = 25, renewal_cost = 4;

void fd_sink_cache_init(fd_sink_cache *cache)
{
    memset(cache->sinks, 0, sizeof cache->sinks);
}

/* A sample just before a bind takes about sqrt(bind_rate) attempts. Where binding is extremely
 * fast, that can cost more than thinning through the whole spell, which ends at about the rate of
 * first passages to the site. */
static bool samples_are_affordable(const fd_sink *sink)
{
    const double passage_rate = sink->first_site * gsl_ran_ugaussian_pdf(sink->first_site);
    return sink->bind_rate < 1e4 || sqrt(sink->bind_rate) * passage_rate < 0.3;
}

/* A sink has one place, and pushes out any other that it finds there. Those of one spring differ
 * in their first site alone, and get places side by side. */
static fd_known_sink *look_up(fd_sink_cache *cache, const fd_sink *sink)
{
    const double place = FD_KNOWN_SINKS * fd_key_uniform(fd_bits_of(sink->bind_rate)) +
                         FD_SINK_GRID * fd_min(sink->first_site, 1e6);
    fd_known_sink *known = &cache->sinks[(size_t)place % FD_KNOWN_SINKS];
    if (known->sink.first_site != sink->first_site || known->sink.bind_rate != sink->bind_rate ||
        known->sink.site_density != sink->site_density ||
        known->sink.most_sites != sink->most_sites) {
        known->sink = *sink;
        known->reach = samples_are_affordable(sink) ? fd_sink_reach(sink) : 0;
        known->status = FD_MODE_UNSOLVED;
    }
    return known;
}

static const fd_slowest_mode *mode_of(fd_sink_cache *cache, fd_known_sink *known)
{
    fd_slowest_mode *mode = &cache->modes[known - cache->sinks];
    if (known->status == FD_MODE_UNSOLVED)
        known->status =
            fd_slowest_mode_solve(mode, &known->sink) ? FD_MODE_SOLVED : FD_MODE_USELESS;
    return known->status == FD_MODE_SOLVED ? mode : NULL;
}

bool fd_free_leap(fd_sink_cache *cache, const fd_candidates *candidates, fd_state *state,
                  fd_candidate *end)
{
    const fd_model *model = state->model;
    const fd_ou *ou = &candidates->ou;
    /* So near a site, thinning is likely to find a bind soon. */
    const bool near = state->overlap > model->spacing - ou->sd;
    const double moves = candidates->total + renewal_cost / candidates->bound.horizon;
    if (near || model->method == FD_METHOD_FROZEN || moves <= leap_cost * candidates->motor)
        return false;
    fd_bind_search search = {.sink = fd_sink_above(model, ou), .stream = &state->stream};
    fd_known_sink *known = look_up(cache, &search.sink);
    if (moves <= leap_cost * (candidates->motor + ou->rate / known->reach))
        return false;

    /* The motor's next candidate ends the leap at the latest. */
    const double wait = fd_stream_exponential(search.stream) * ou->rate / candidates->motor;
    const double z = fd_ou_deviations(ou, state->overlap);
    const fd_slowest_mode *mode = wait > known->reach ? mode_of(cache, known) : NULL;
    const fd_landing landing = mode ? fd_slowest_mode_leap(mode, &search, z, wait)
                                    : fd_bind_search_leap(&search, z, fd_min(wait, known->reach));
    const double uniform = fd_stream_uniform(search.stream);
    const double binds = search.sink.bind_rate * ou->rate * fd_sink_sites(&search.sink, landing.z);
    end->at = (fd_waypoint){state->t + landing.time / ou->rate, ou->mean + ou->sd * landing.z};
    end->pick = landing.binds          ? candidates->motor + uniform * binds
                : landing.time == wait ? uniform * candidates->motor
                                       : INFINITY;
    state->events_left -= search.stretches;
    return true;
}

double fd_free_leap_bridge(const fd_model *model, const fd_ou *ou, fd_waypoint from, fd_waypoint to,
                           double t, fd_stream *stream)
{
    fd_bind_search search = {.sink = fd_sink_above(model, ou), .stream = stream};
    const double z =
        fd_bind_search_bridge(&search, fd_ou_deviations(ou, from.overlap), (t - from.t) * ou->rate,
                              fd_ou_deviations(ou, to.overlap), (to.t - t) * ou->rate);
    return ou->mean + ou->sd * z;
}
