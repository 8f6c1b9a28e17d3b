/* Locks only delay the path of a pair whose motor is held. With their time left out, it is one
 * Ornstein-Uhlenbeck process, which free/rare_bind.h can search for the first escape.
 *
 *  1. Search more of that path than the pair can cover within the leap.
 *  2. If there is no escape, the pair ends in the equilibrium of its usual sites, given that its
 *     path has no escape before or after. That condition is met by rejection.
 *  3. Otherwise, follow the path towards the escape, and put the usual locks back in one by one.
 *     This is slow, but seldom needed. */
#include "simulate/leap/escape.h"

#include <gsl/gsl_cdf.h>

#include "simulate/free/rare_bind.h"
#include "simulate/locked/birth_death.h"

/* The most escapes that a search may expect, if step 3 wastes no candidates. Since a leap lasts 24
 * relaxation times or more, this keeps their rate under FD_RARE_RATE. */
static const double most_escapes = 0.5;

/* The search needs its first site to be this many deviations above the mean. */
static const double least_deviations = 2;

int fd_escape_usual_sites(const fd_ou *ou, const fd_state *state, double time)
{
    const fd_model *model = state->model;
    const int all = fd_sites(model, model->length);
    if (ou->sd > model->spacing)
        return all;
    const double useful_candidates = gsl_cdf_ugaussian_Q(fd_ou_next_site(ou, model, 0));
    int sites = fd_sites(model, fd_max(ou->mean + least_deviations * ou->sd,
                                       state->linkers.bound > 0 ? state->overlap : 0));
    while (sites < all && fd_bind_rate(model, 0, sites + 1) * time *
                                  gsl_cdf_ugaussian_Q(fd_ou_next_site(ou, model, sites)) >
                              most_escapes * (sites > 0 ? useful_candidates : 1))
        sites++;
    return sites;
}

/* The path is reversible, so the way back from z is searched like the way on. */
static bool escapes_near(fd_bind_search *search, double z)
{
    for (int way = 0; way < 2; way++)
        if (fd_bind_search_move(search, z, fd_forgetting_time(z)).binds)
            return true;
    return false;
}

static void step_through_lock(fd_state *state, double until)
{
    const fd_model *model = state->model;
    const double load =
        fd_load(model, state->overlap, fd_motor_pull(&state->motor, state->overlap));
    fd_birth_death chain;
    fd_birth_death_set(&chain, model, fd_sites(model, state->overlap), load);
    fd_birth_death_schedule(&chain, &state->linkers, state->t, &state->stream);
    int64_t left = INT64_MAX;
    fd_birth_death_advance(&chain, &state->linkers, until, &state->stream, &left);
    state->events_left -= INT64_MAX - left;
    state->t = fd_min(state->linkers.due, until);
}

/* Step 3. The usual binds come by thinning. So does the escape, whose profile is only a bound. */
static void follow(const fd_equilibrium *equilibrium, fd_state *state, fd_bind_search *search,
                   fd_landing escape, double until)
{
    const fd_model *model = state->model;
    const fd_ou *ou = &equilibrium->ou;
    const double usual_rate = fd_bind_rate(model, 0, equilibrium->usual_sites);
    for (double left = escape.time; left > 0 && state->t < until; state->events_left--) {
        if (state->linkers.bound > 0) {
            step_through_lock(state, until);
            continue;
        }
        const double wait = fd_stream_exponential(&state->stream) / usual_rate;
        const double next = fd_min(state->t + wait, until);
        const double time = fd_min(fd_min(wait, until - state->t) * ou->rate, left);
        left -= time;
        const double z = left > 0
                             ? fd_bind_search_bridge(search, fd_ou_deviations(ou, state->overlap),
                                                     time, escape.z, left)
                             : escape.z;
        state->t = left > 0 ? next : fd_min(state->t + time / ou->rate, until);
        state->overlap = ou->mean + ou->sd * z;

        const int sites = fd_sites(model, state->overlap);
        const bool is_usual = sites <= equilibrium->usual_sites;
        const double bound =
            left > 0 ? usual_rate
                     : search->profile.bind_rate * ou->rate * fd_profile_sites(&search->profile, z);
        if (state->t < until && is_usual == (left > 0))
            state->linkers.bound =
                bound * fd_stream_uniform(&state->stream) < fd_bind_rate(model, 0, sites);
    }
}

void fd_escape_or_settle(const fd_equilibrium *equilibrium, fd_state *state, double until)
{
    const fd_model *model = state->model;
    const fd_ou *ou = &equilibrium->ou;
    const int usual = equilibrium->usual_sites;
    fd_bind_search search = {.profile = {.first_site = fd_ou_next_site(ou, model, usual),
                                         .site_density = ou->sd / model->spacing,
                                         .bind_rate = fd_bind_rate(model, 0, usual + 1) / ou->rate,
                                         .most_sites = fd_sites(model, model->length)},
                             .stream = &state->stream};
    const double reach = fd_ou_deviations(ou, equilibrium->highest);
    const bool may_escape = search.profile.first_site < reach;
    if (may_escape) {
        const double time =
            equilibrium->most_free * (until - state->t) * ou->rate + fd_forgetting_time(reach);
        const fd_landing escape =
            fd_bind_search_move(&search, fd_ou_deviations(ou, state->overlap), time);
        if (escape.binds) {
            follow(equilibrium, state, &search, escape, until);
            return;
        }
    }
    do
        fd_equilibrium_draw(equilibrium, state);
    while (may_escape && escapes_near(&search, fd_ou_deviations(ou, state->overlap)));
    state->t = until;
}
