/* A long move by search: it draws its end first, and then searches the way there for a bind. */
#ifndef FD_SIMULATE_FREE_RARE_BIND_H
#define FD_SIMULATE_FREE_RARE_BIND_H

#include "random/random.h"
#include "simulate/state/ornstein_uhlenbeck.h"

/* The profile of the bind rate along the overlap. Overlaps z are in standard deviations above the
 * free pair's mean, and times in relaxation times. */
typedef struct {
    double first_site;
    double site_density; /* sites in one deviation: at most 1 */
    double bind_rate;    /* at one site */
    int most_sites;
} fd_bind_profile;

/* Whether the first site is far enough for a search. */
static inline bool fd_binds_are_rare(const fd_model *model, const fd_ou *ou)
{
    return ou->mean + 2 * ou->sd < model->spacing && ou->sd <= model->spacing;
}

/* A first site is rounded down to a multiple of 1 over this. */
enum { FD_PROFILE_GRID = 32 };

/* The true profile, rounded to one that binds a little faster everywhere. A bind of this one is
 * then a candidate, to be thinned. Rounding lets many springs share what is worked out for a
 * profile. */
fd_bind_profile fd_profile_above(const fd_model *model, const fd_ou *ou);

static inline int fd_profile_sites(const fd_bind_profile *profile, double z)
{
    return (int)fd_min(fd_plus(1 + (z - profile->first_site) * profile->site_density),
                       profile->most_sites);
}

/* The length of a long move that is cheap to search. */
double fd_profile_reach(const fd_bind_profile *profile);

/* The most binds in a relaxation time for which the next function holds. */
#define FD_RARE_RATE 0.03

/* After this time, a pair that starts at z and stays free has forgotten z, but for 4e-11. One
 * relaxation time on, its density over the stationary one has a root mean square under
 * 1.01 exp(z^2 / 16). From then on, all modes but the slowest die at a rate of at least 1, since
 * binding only speeds them. That is 1 - FD_RARE_RATE faster than the slowest. */
static inline double fd_forgetting_time(double z)
{
    return 26 + z * z / 15;
}

typedef struct {
    fd_bind_profile profile;
    fd_stream *stream;
    int64_t segments; /* searched so far */
} fd_bind_search;

/* In the units of the profile. */
typedef struct {
    double time, z;
    bool binds;
} fd_landing;

/* Moves the pair on from z for this time, or up to its first bind. */
fd_landing fd_bind_search_move(fd_bind_search *search, double z, double time);

/* The z of a pair that was at `from` a time `before`, is at `to` a time `after`, and does not bind
 * in between. */
double fd_bind_search_bridge(fd_bind_search *search, double from, double before, double to,
                             double after);

#endif
