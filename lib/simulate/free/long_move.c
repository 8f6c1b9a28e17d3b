#include "simulate/free/long_move.h"

#include <gsl/gsl_randist.h>

/* A long move costs about as much as this many moves, and a move that needs a new bound as this
 * many. */
static const double long_move_cost = 25, renewal_cost = 4;

/* See samples_are_affordable: binds in a relaxation time, and attempts for each passage. */
static const double extremely_fast = 1e4, most_attempts = 0.3;

void fd_profile_cache_init(fd_profile_cache *cache)
{
    memset(cache->profiles, 0, sizeof cache->profiles);
}

/* A sample just before a bind takes about sqrt(bind_rate) attempts. Where binding is extremely
 * fast, that can cost more than thinning through the whole spell, which ends at about the rate of
 * first passages to the site. */
static bool samples_are_affordable(const fd_bind_profile *profile)
{
    const double passage_rate = profile->first_site * gsl_ran_ugaussian_pdf(profile->first_site);
    return profile->bind_rate < extremely_fast ||
           sqrt(profile->bind_rate) * passage_rate < most_attempts;
}

/* Each profile has one slot in the cache, and replaces any other that it finds there. The profiles
 * of one spring differ in their first site alone, and get neighbouring slots. */
static fd_known_profile *look_up(fd_profile_cache *cache, const fd_bind_profile *profile)
{
    const double place = FD_KNOWN_PROFILES * fd_key_uniform(fd_bits_of(profile->bind_rate)) +
                         FD_PROFILE_GRID * fd_min(profile->first_site, 1e6);
    fd_known_profile *known = &cache->profiles[(size_t)place % FD_KNOWN_PROFILES];
    if (known->profile.first_site != profile->first_site ||
        known->profile.bind_rate != profile->bind_rate ||
        known->profile.site_density != profile->site_density ||
        known->profile.most_sites != profile->most_sites) {
        known->profile = *profile;
        known->reach = samples_are_affordable(profile) ? fd_profile_reach(profile) : 0;
        known->status = FD_MODE_UNSOLVED;
    }
    return known;
}

static const fd_slowest_mode *mode_of(fd_profile_cache *cache, fd_known_profile *known)
{
    fd_slowest_mode *mode = &cache->modes[known - cache->profiles];
    if (known->status == FD_MODE_UNSOLVED)
        known->status =
            fd_slowest_mode_solve(mode, &known->profile) ? FD_MODE_SOLVED : FD_MODE_USELESS;
    return known->status == FD_MODE_SOLVED ? mode : NULL;
}

bool fd_long_move(fd_profile_cache *cache, const fd_candidates *candidates, fd_state *state,
                  fd_candidate *end)
{
    const fd_model *model = state->model;
    const fd_ou *ou = &candidates->ou;
    /* So near a site, thinning is likely to find a bind soon. */
    const bool near = state->overlap > model->spacing - ou->sd;
    const double moves = candidates->total + renewal_cost / candidates->bound.horizon;
    if (near || model->method == FD_METHOD_FROZEN || moves <= long_move_cost * candidates->motor)
        return false;
    fd_bind_search search = {.profile = fd_profile_above(model, ou), .stream = &state->stream};
    fd_known_profile *known = look_up(cache, &search.profile);
    if (moves <= long_move_cost * (candidates->motor + ou->rate / known->reach))
        return false;

    /* The motor's next candidate ends the long move at the latest. */
    const double wait = fd_stream_exponential(search.stream) * ou->rate / candidates->motor;
    const double z = fd_ou_deviations(ou, state->overlap);
    const fd_slowest_mode *mode = wait > known->reach ? mode_of(cache, known) : NULL;
    const fd_landing landing = mode ? fd_slowest_mode_move(mode, &search, z, wait)
                                    : fd_bind_search_move(&search, z, fd_min(wait, known->reach));
    const double uniform = fd_stream_uniform(search.stream);
    const double binds =
        search.profile.bind_rate * ou->rate * fd_profile_sites(&search.profile, landing.z);
    end->at = (fd_waypoint){state->t + landing.time / ou->rate, ou->mean + ou->sd * landing.z};
    end->pick = landing.binds          ? candidates->motor + uniform * binds
                : landing.time == wait ? uniform * candidates->motor
                                       : INFINITY;
    state->events_left -= search.segments;
    return true;
}

double fd_long_move_bridge(const fd_move *move, double t, fd_stream *stream)
{
    const fd_ou *ou = move->ou;
    const fd_waypoint from = move->from, to = move->to;
    fd_bind_search search = {.profile = fd_profile_above(move->model, ou), .stream = stream};
    const double z =
        fd_bind_search_bridge(&search, fd_ou_deviations(ou, from.overlap), (t - from.t) * ou->rate,
                              fd_ou_deviations(ou, to.overlap), (to.t - t) * ou->rate);
    return ou->mean + ou->sd * z;
}
