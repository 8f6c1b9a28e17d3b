/* The leap of a free pair that is held far from its first site. Thinning would reject thousands of
 * candidates for each bind, so the leap draws its end first and then searches the way for a bind.
 */
#ifndef FD_SIMULATE_RARE_BIND_H
#define FD_SIMULATE_RARE_BIND_H

#include "simulate/ornstein_uhlenbeck.h"
#include "simulate/random.h"

/* Overlaps are in standard deviations above the mean, and times in relaxation times. */
typedef struct {
    const fd_model *model;
    const fd_ou *ou;
    double first_site;
    double site_density; /* sites in one deviation: at most 1 */
    double bind_rate;    /* at one site */
    fd_stream *stream;
    int64_t stretches; /* searched so far */
} fd_bind_search;

/* Whether the first site is far enough for a search. */
static inline bool fd_binds_are_rare(const fd_model *model, const fd_ou *ou)
{
    return ou->mean + 2 * ou->sd < model->spacing && ou->sd <= model->spacing;
}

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

fd_bind_search fd_bind_search_of(const fd_model *model, const fd_ou *ou, fd_stream *stream);

/* The length of a leap that is cheap to search, in seconds. */
double fd_bind_search_reach(const fd_bind_search *search);

/* Moves the pair on for this time, or up to its first bind. True if it binds. */
bool fd_bind_search_leap(fd_bind_search *search, fd_waypoint *at, double time);

/* The overlap at a time between two waypoints, given that the pair did not bind between them. */
double fd_bind_search_bridge(fd_bind_search *search, fd_waypoint from, fd_waypoint to, double t);

#endif
