/* The slowest mode of the free pair's Fokker-Planck equation, with a loss by binding (Risken 1989,
 * The Fokker-Planck Equation, chapter 5), by shooting with Taylor series.
 *
 * A density p(z) exp(-lambda u) with the flux J, and the bind rate h = bind_rate sites(z), obeys
 *
 *     p' = -z p - J,    J' = (lambda - h) p,    J = 0 far below and far above.
 *
 * A pair that has stayed free for its forgetting time has the distribution p of the least lambda.
 * The rest of its spell is exponential at that rate, and it binds with the distribution h p. */
#include "simulate/free/slowest_mode.h"

/* The range ends where the density has fallen by exp(-30). */
static const double range = 30;

/* A cell is so narrow that p changes by exp(2) at most, and this many terms give it to 1e-12. */
enum { TERMS = 20 };

/* Each round of shooting gains a factor of a few lambda. */
static const double tolerance = 1e-12;
enum { MOST_ROUNDS = 12 };

/* Even the cell with the peak of p rises less than this above its ends, since p'' > -1.1 p there.
 */
static const double most_bulge = 1.05;

static double width_at(double z, double binding)
{
    return 2 / fd_max(fabs(z) + sqrt(binding), 4);
}

static bool lay_cells(fd_slowest_mode *mode, const fd_bind_profile *profile)
{
    double z = -sqrt(2 * range), fall = 0;
    int sites = 0;
    for (mode->count = 0; fall < range; mode->count++) {
        if (mode->count == FD_MOST_CELLS)
            return false;
        const double binding = profile->bind_rate * sites;
        const double next_site = sites < profile->most_sites
                                     ? profile->first_site + sites / profile->site_density
                                     : INFINITY;
        const double top = fd_min(z + width_at(z, binding), next_site);
        mode->cells[mode->count] = (fd_mode_cell){.top = top, .width = top - z, .sites = sites};
        if (sites > 0) /* p falls at least as fast as with z and h frozen */
            fall += (top - z) * (z / 2 + sqrt(z * z / 4 + binding));
        sites += top == next_site;
        z = top;
    }
    return true;
}

typedef struct {
    double density, flux, mass;
} solution;

/* The solution at some depth under the top of a cell, and the integral of p from there up. */
static solution descend(const fd_mode_cell *cell, double growth, double depth)
{
    solution sum = {cell->density, cell->flux, 0};
    double before = 0, p = cell->density, j = cell->flux; /* terms of the series */
    for (int k = 1; k <= TERMS; k++) {
        const double step = depth / k, next = step * (cell->top * p + (j - depth * before));
        sum.mass += step * p;
        j = -step * growth * p;
        before = p;
        p = next;
        sum.density += p;
        sum.flux += j;
    }
    return sum;
}

/* Shoots downwards, where errors of the start die out. Returns a better lambda: the share of the
 * mass that binds in unit time. */
static double shoot(fd_slowest_mode *mode, double bind_rate)
{
    solution at = {.density = 1};
    double mass = 0, binds = 0;
    for (int i = mode->count - 1; i >= 0; i--) {
        fd_mode_cell *cell = &mode->cells[i];
        cell->density = at.density;
        cell->flux = at.flux;
        at = descend(cell, mode->bind_rate - bind_rate * cell->sites, cell->width);
        cell->mass = mass += at.mass;
        cell->binds = binds += at.mass * bind_rate * cell->sites;
    }
    return binds / mass;
}

bool fd_slowest_mode_solve(fd_slowest_mode *mode, const fd_bind_profile *profile)
{
    if (!lay_cells(mode, profile))
        return false;
    mode->bind_rate = 0;
    for (int round = 0; round < MOST_ROUNDS && mode->bind_rate < FD_RARE_RATE; round++) {
        const double before = mode->bind_rate;
        mode->bind_rate = shoot(mode, profile->bind_rate);
        if (fabs(mode->bind_rate - before) < tolerance * before)
            return true;
    }
    return false;
}

static double share_from(const fd_mode_cell *cell, bool binds)
{
    return binds ? cell->binds : cell->mass;
}

/* Draws a cell, and then a place in it by rejection. Since p has one peak, it is nowhere under both
 * ends of a cell. The lowest cell holds under 1e-13. */
static double draw(const fd_slowest_mode *mode, const fd_bind_search *search, bool binds)
{
    const fd_mode_cell *cell = &mode->cells[1], *last = &mode->cells[mode->count - 1];
    const double above = share_from(cell, binds) * fd_stream_uniform(search->stream);
    while (cell < last && share_from(cell + 1, binds) > above)
        cell++;

    const double highest = most_bulge * fd_max(cell->density, cell[-1].density);
    const double lowest = fd_min(cell->density, cell[-1].density);
    const double growth = mode->bind_rate - search->profile.bind_rate * cell->sites;
    for (;;) {
        const double depth = cell->width * fd_stream_uniform(search->stream);
        const double height = highest * fd_stream_uniform(search->stream);
        if (height < lowest || height < descend(cell, growth, depth).density)
            return cell->top - depth;
    }
}

fd_landing fd_slowest_mode_move(const fd_slowest_mode *mode, fd_bind_search *search, double z,
                                double time)
{
    const double forgetting = fd_forgetting_time(z);
    const fd_landing trial = fd_bind_search_move(search, z, fd_min(time, forgetting));
    if (trial.binds || time <= forgetting)
        return trial;

    /* Where the pair is now is never shown. All that is kept is that it is still free. */
    const double bind = forgetting + fd_stream_exponential(search->stream) / mode->bind_rate;
    return (fd_landing){fd_min(bind, time), draw(mode, search, bind < time), bind < time};
}
