/* A leap by the Green's function, as in Green's function reaction dynamics (van Zon and ten Wolde
 * 2005, J. Chem. Phys. 123:234910).
 *
 * In Laplace space the density of a pair that starts at z0 is the mode from below up to z0, and the
 * mode from above beyond it (see laplace_modes.c). The two are scaled so that p is continuous at z0
 * and J rises by 1. All the probability between z and the end of the range, free or locked, came
 * through z, so it is J(z) / s, with J taken outwards. That tail is inverted on the contour.
 *
 * A draw takes three steps: join_modes scales the modes for the start, find_tail finds the overlap
 * at which the tail equals a uniform number, and draw_linkers unfolds the lock there. */
#include "simulate/leap/greens_function.h"

#include <gsl/gsl_poly.h>

/* Of a cell, in the search for a quantile. */
enum { HALVINGS = 48 };

/* A place in a cell, as the mode from one side sees it. */
typedef struct {
    const fd_laplace_cell *cell;
    fd_side side;
    double x;
} place;

/* The weights of the inversion at each node, times the scale of the mode from each side. */
typedef struct {
    double complex of_density[2][FD_MODE_NODES], of_flux[2][FD_MODE_NODES];
} weights;

static place place_of(const fd_laplace_modes *modes, double z, fd_side side)
{
    const fd_laplace_cell *cell = modes->cells;
    while (cell->edge[FD_FROM_ABOVE] <= z)
        cell++;
    return (place){cell, side, (z - cell->edge[side]) / (cell->edge[!side] - cell->edge[side])};
}

/* Returns the probability of ending below the start. */
static double join_modes(const fd_laplace_modes *modes, double z, double time, weights *weigh)
{
    const place start[] = {place_of(modes, z, FD_FROM_BELOW), place_of(modes, z, FD_FROM_ABOVE)};
    double below = 0;
    for (int k = 0; k < FD_MODE_NODES; k++) {
        double complex density[2], outflow[2];
        for (fd_side side = FD_FROM_BELOW; side <= FD_FROM_ABOVE; side++) {
            fd_mode_series series;
            fd_laplace_modes_expand(start[side].cell, side, k, &series);
            density[side] = fd_mode_value(series.density, start[side].x);
            outflow[side] = fd_mode_value(series.flux, start[side].x) / density[side];
        }
        const double complex at_start = fd_contour_weight(&modes->contour, k, time) /
                                        (outflow[FD_FROM_ABOVE] - outflow[FD_FROM_BELOW]);
        for (fd_side side = FD_FROM_BELOW; side <= FD_FROM_ABOVE; side++) {
            const double outwards = side == FD_FROM_BELOW ? -1 : 1;
            weigh->of_density[side][k] = at_start / density[side];
            weigh->of_flux[side][k] = outwards * weigh->of_density[side][k] / modes->s[k];
        }
        below -= creal(at_start * outflow[FD_FROM_BELOW] / modes->s[k]);
    }
    return below;
}

/* The tail beyond the outer edge of a cell. It is 0 for the last one. */
static double tail_beyond(place at, const weights *weigh)
{
    double tail = 0;
    for (int k = 0; k < FD_MODE_NODES; k++)
        tail += creal(weigh->of_flux[at.side][k] * at.cell->pieces[at.side][k].flux);
    return tail;
}

/* Goes outwards to where this tail is left, and gives the density there, node by node. */
static place find_tail(place at, double tail, const weights *weigh, double complex *density)
{
    while (tail_beyond(at, weigh) > tail)
        at = (place){at.cell + (at.side == FD_FROM_BELOW ? -1 : 1), at.side, 1};

    fd_mode_series series[FD_MODE_NODES];
    double terms[FD_MODE_TERMS] = {0}; /* of the tail within the cell */
    for (int k = 0; k < FD_MODE_NODES; k++) {
        fd_laplace_modes_expand(at.cell, at.side, k, &series[k]);
        for (int i = 0; i < FD_MODE_TERMS; i++)
            terms[i] += creal(weigh->of_flux[at.side][k] * series[k].flux[i]);
    }
    double step = at.x / 2;
    at.x = step;
    for (int halving = 0; halving < HALVINGS; halving++) {
        step /= 2;
        at.x += gsl_poly_eval(terms, FD_MODE_TERMS, at.x) < tail ? step : -step;
    }
    for (int k = 0; k < FD_MODE_NODES; k++)
        density[k] = weigh->of_density[at.side][k] * fd_mode_value(series[k].density, at.x);
    return at;
}

static int draw_linkers(const fd_laplace_modes *modes, double overlap,
                        const double complex *density, double uniform)
{
    fd_lock_rates rates;
    fd_lock_rates_at(&rates, &modes->model, overlap, fd_sites(&modes->model, overlap));
    double chance[FD_MODE_SITES + 1] = {0}, total = 0;
    double complex ratio[FD_MODE_SITES + 1] = {1};
    for (int k = 0; k < FD_MODE_NODES; k++) {
        double complex share = density[k];
        fd_lock_rates_fold(&rates, modes->s[k], ratio);
        for (int n = 0; n <= rates.sites; n++) {
            share *= ratio[n];
            chance[n] += creal(share);
            total += creal(share);
        }
    }
    int n = 0;
    for (double left = uniform * total; n < rates.sites && left >= chance[n]; n++)
        left -= chance[n];
    return n;
}

bool fd_greens_function_covers(const fd_laplace_modes *modes, double from)
{
    const double z = fd_ou_deviations(&modes->ou, from);
    return z >= modes->lowest_start && z <= modes->highest_start;
}

fd_pair fd_greens_function_draw(const fd_laplace_modes *modes, double from, double time,
                                double for_overlap, double for_linkers)
{
    const double z = fd_ou_deviations(&modes->ou, from);
    weights weigh;
    const fd_side side =
        for_overlap < join_modes(modes, z, time, &weigh) ? FD_FROM_BELOW : FD_FROM_ABOVE;
    const double tail = side == FD_FROM_BELOW ? for_overlap : 1 - for_overlap;
    double complex density[FD_MODE_NODES];
    const place end = find_tail(place_of(modes, z, side), tail, &weigh, density);

    const double *edge = end.cell->edge;
    const double overlap =
        modes->ou.mean + modes->ou.sd * (edge[side] + end.x * (edge[!side] - edge[side]));
    return (fd_pair){overlap, draw_linkers(modes, overlap, density, for_linkers)};
}
