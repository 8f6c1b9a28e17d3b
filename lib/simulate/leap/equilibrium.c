/* The equilibrium of a pair whose motor is held, as in the slow-scale method (Cao, Gillespie and
 * Petzold 2005, J. Chem. Phys. 122:014116).
 *
 * That process is in detailed balance. Its distribution is the normal one of the free pair, times
 * the weight
 *
 *     W(n) = 1 + W(n + 1) w(n + 1) / w(n)
 *
 * at n = 0. Here w is from model/lock_weights.h, and W(n) is the probability of n or more
 * cross-linkers over that of exactly n.
 *
 * How soon it settles is an estimate, which the tests hold to the Green's function. A band relaxes
 * within the time that its fullest lock takes to release, plus the time to diffuse out of it, which
 * locks lengthen by the factor W. Higher bands are slower but less likely. While the error falls
 * from the probability of one band to that of the next, it falls at the pace of the first. */
#include "simulate/leap/equilibrium.h"

#include <gsl/gsl_cdf.h>

#include "model/lock_weights.h"

/* The logarithm of 2e-11, which leaves room for weights that are only bounds. */
static const double settled = -24.6;

/* Within a band the weight changes by exp(3) at most, so a draw is seldom rejected for long. */
static const double most_swing = 3;

/* See most_free_share. */
static const double free_share_margin = 24;

enum { MOST_SITES = 256 };

/* Fills W(n), and returns the mean time to the release from all sites bound. */
static double weigh(const fd_model *model, int sites, double load, double *weight)
{
    const fd_fixed_lock lock = {model, sites, load};
    double release = 0;
    weight[sites] = 1;
    for (int n = sites; n >= 1; n--) {
        const double above = weight[n] * fd_weight_ratio(&lock, n);
        weight[n - 1] = 1 + above;
        release += above / fd_bind_rate(model, n - 1, sites);
    }
    return release;
}

static double signed_load_at(const fd_state *state, double overlap)
{
    return fd_signed_load(state->model, overlap, fd_motor_pull(&state->motor, overlap));
}

/* With its sign the load is linear in the overlap, but for a corner where the tethers are relaxed.
 */
static double least_load(const fd_state *state, double low, double high)
{
    const double a = signed_load_at(state, low), b = signed_load_at(state, high);
    const double c =
        signed_load_at(state, fd_min(fd_max(fd_relaxed_overlap(state->model), low), high));
    return fd_max(fd_max(fd_min(fd_min(a, b), c), -fd_max(fd_max(a, b), c)), 0);
}

/* A band under the mean uses the lower tail, so that even the least of them keeps its digits. */
static double side_of(const fd_band *band)
{
    return band->top <= 0 ? -1 : 1;
}

/* The slowest mode of a band that starts at this height, in relaxation times for each unit of its
 * weight. One that holds a small share of the mass so far must trade with the rest. One that holds
 * it all only mixes within itself. The two rates are fits from below to those eigenvalues of the
 * Ornstein-Uhlenbeck process, which rise as the slope steepens. */
static double diffusion_time(double height, double share)
{
    if (height < 0)
        return 1;
    const double trading = 1 + height * (0.5 + height / 8),
                 mixing = 2 + height * (0.8 + height / 5);
    return (1 - share) / trading + share / mixing;
}

/* Its mass is its own, for now. */
static void fill_band(fd_band *band, const fd_ou *ou, const fd_state *state, double mass_below)
{
    double weight[MOST_SITES + 1];
    const double load =
        least_load(state, ou->mean + ou->sd * band->bottom, ou->mean + ou->sd * band->top);
    const double release = weigh(state->model, band->sites, load, weight);
    band->most_weight = weight[0];
    band->tails[0] = gsl_cdf_ugaussian_Q(side_of(band) * band->bottom);
    band->tails[1] = gsl_cdf_ugaussian_Q(side_of(band) * band->top);
    band->mass = weight[0] * fabs(band->tails[0] - band->tails[1]);
    const double share = band->mass / (band->mass + mass_below);
    band->slowest = release + weight[0] / ou->rate * diffusion_time(band->bottom, share);
}

static bool lay_bands(fd_equilibrium *equilibrium, const fd_state *state)
{
    const fd_model *model = state->model;
    const fd_ou *ou = &equilibrium->ou;
    const double load_per_sd = (state->motor.stiffness + model->k_tether / 2) * ou->sd;
    const double reach = fd_ou_deviations(ou, equilibrium->highest);
    int sites = fd_sites(model, equilibrium->lowest);
    double mass = 0;
    equilibrium->count = 0;
    for (double z = -reach; z < reach; equilibrium->count++) {
        if (equilibrium->count == FD_EQUILIBRIUM_BANDS || sites >= MOST_SITES)
            return false;
        const bool usual = sites <= equilibrium->usual_sites;
        const double next_site = usual ? fd_ou_next_site(ou, model, sites) : INFINITY;
        const double width =
            usual && sites > 0 ? most_swing / fd_slip_swing(model, sites, load_per_sd) : INFINITY;
        fd_band *band = &equilibrium->bands[equilibrium->count];
        *band = (fd_band){.bottom = z,
                          .top = fd_min(fd_min(z + width, reach), next_site),
                          .sites = usual ? sites : 0};
        fill_band(band, ou, state, mass);
        mass += band->mass;
        z = band->top;
        sites += z == next_site;
    }
    equilibrium->bands[equilibrium->count].mass = 0;
    for (int i = equilibrium->count - 1; i >= 0; i--)
        equilibrium->bands[i].mass += equilibrium->bands[i + 1].mass;
    return isfinite(mass);
}

/* A third of the free time is spent within one deviation above the mean, where locks last at least
 * W - 1 times as long as the free spells between them. Over a settling time or more, Chernoff's
 * bound puts the free share under 24 / W, but for a probability of about 1e-11. */
static double most_free_share(const fd_ou *ou, const fd_state *state)
{
    const int sites = fd_sites(state->model, ou->mean);
    if (sites == 0 || sites >= MOST_SITES)
        return 1;
    const double load = fd_max(fabs(signed_load_at(state, ou->mean)),
                               fabs(signed_load_at(state, ou->mean + ou->sd)));
    double weight[MOST_SITES + 1];
    weigh(state->model, sites, load, weight);
    return fd_min(free_share_margin / weight[0], 1);
}

void fd_equilibrium_bound(fd_equilibrium *equilibrium, const fd_state *state, double time)
{
    fd_ou *ou = &equilibrium->ou;
    fd_ou_set(ou, state->model, &state->motor);
    const double reach = ou->sd * fd_ou_reach(ou, fd_ou_deviations(ou, state->overlap), time);
    equilibrium->usual_sites = FD_MAX_SITES;
    equilibrium->most_free = most_free_share(ou, state);
    equilibrium->lowest = ou->mean - reach;
    equilibrium->highest = ou->mean + reach;
}

/* The logarithm of the chance to be this high: in equilibrium, or on the way there from `start`. */
static double log_chance(const fd_equilibrium *equilibrium, const fd_band *band, double start)
{
    const double height = fd_plus(band->bottom);
    const double on_the_way = (start * start - height * height) / 2;
    return fd_min(fd_max(log(band->mass / equilibrium->bands[0].mass), on_the_way), 0);
}

/* A pair that starts high must first drift down through the bands, which locks slow too. Twice the
 * mean time of that covers its scatter. */
static double time_to_come_down(const fd_equilibrium *equilibrium, double start)
{
    double time = 0;
    for (int i = 0; i < equilibrium->count; i++) {
        const fd_band *band = &equilibrium->bands[i];
        const double from = fd_min(band->top, start), to = fd_max(band->bottom, 1);
        time += from > to ? band->most_weight * log(from / to) : 0;
    }
    return 2 * time / equilibrium->ou.rate;
}

double fd_equilibrium_solve(fd_equilibrium *equilibrium, const fd_state *state, double longest)
{
    if (-settled / equilibrium->ou.rate > longest || !lay_bands(equilibrium, state))
        return INFINITY;
    const double start = fd_ou_deviations(&equilibrium->ou, state->overlap);
    double time = time_to_come_down(equilibrium, start), slowest = 0;
    double error = log1p(fabs(start)); /* as a logarithm; it is greater from far away */
    for (int i = 0; error > settled; i++) {
        slowest = fd_max(slowest, equilibrium->bands[i].slowest);
        const double next =
            i + 1 < equilibrium->count
                ? fd_max(log_chance(equilibrium, &equilibrium->bands[i + 1], fd_plus(start)),
                         settled)
                : settled;
        time += slowest * (error - next);
        error = next;
    }
    return time;
}

/* By rejection from the bands at their greatest weights. */
void fd_equilibrium_draw(const fd_equilibrium *equilibrium, fd_state *state)
{
    fd_stream *stream = &state->stream;
    double weight[MOST_SITES + 1];
    const fd_band *band;
    int sites;
    do {
        const double above = equilibrium->bands[0].mass * fd_stream_uniform(stream);
        for (band = equilibrium->bands; band[1].mass > above; band++)
            continue;
        const double *tails = band->tails, uniform = fd_stream_uniform(stream);
        const double z =
            side_of(band) * gsl_cdf_ugaussian_Qinv(tails[0] + uniform * (tails[1] - tails[0]));
        state->overlap =
            equilibrium->ou.mean + equilibrium->ou.sd * fd_min(fd_max(z, band->bottom), band->top);
        sites = band->sites > 0 ? fd_sites(state->model, state->overlap) : 0;
        weigh(state->model, sites, fabs(signed_load_at(state, state->overlap)), weight);
    } while (band->most_weight * fd_stream_uniform(stream) > weight[0]);

    int bound = 0;
    while (bound < sites && weight[bound] * fd_stream_uniform(stream) > 1)
        bound++;
    state->linkers.bound = bound;
}
