/* The Laplace transform of the passive dipole's master equation, by shooting with Taylor series.
 *
 * At each overlap the lock is a birth-death chain, which folds into the continued fraction loss(n)
 * of laplace/continued_fraction.h, with leave = s.
 *
 * The free pair's density p and flux J then obey, with the loss rate g = loss(0) / relaxation rate,
 *
 *     p' = -z p - J,    J' = -g p.
 *
 * One solution has no flux at the bottom of the range and one has none at the top. Each is followed
 * towards the other end, which is the way that it grows, so errors die out.
 *
 * A solve takes three steps: lay_cells cuts the range into cells, fit_losses makes g a polynomial
 * in each, and shoot follows the two solutions through them. */
#include "simulate/leap/laplace_modes.h"

#include <gsl/gsl_math.h>

/* The contour errs by about exp(-30). */
static const double contour_exponent = 30;

/* In a cell a mode changes by exp(2.5) at most, and the life of a lock by exp(0.08). Then the two
 * series have terms enough for 1e-12. */
static const double most_growth = 2.5, most_swing = 0.08;

/* A mode may grow by exp(most_growth) in every cell, so it starts small. */
static const double first_density = 1e-170;

/* The range serves starts this far from the mean, and further for a long time. */
static const double usual_start = 5;

/* Locks are a barrier. For any real s, the chance to get through within the time t is at most
 * exp(s t) times the fall of a mode, and that falls at least as exp(-sqrt(g) z). With s t = 20, a
 * fall by exp(-46) holds the pair back. The range ends after two of those. */
static const double barrier_st = 20, barrier = 46;

void fd_lock_rates_at(fd_lock_rates *rates, const fd_model *model, double overlap, int sites)
{
    const double load = fd_load(model, overlap, 0);
    rates->sites = sites;
    for (int n = 0; n <= sites; n++)
        rates->bind[n] = fd_bind_rate(model, n, sites);
    for (int n = 1; n <= sites; n++)
        rates->unbind[n] = fd_min(fd_unbind_rate(model, n, sites, load), 1e200);
}

double complex fd_lock_rates_fold(const fd_lock_rates *rates, double complex s,
                                  double complex *ratio)
{
    double complex loss = s;
    for (int n = rates->sites; n >= 1; n--) {
        const double complex step = rates->bind[n - 1] / (loss + rates->unbind[n]);
        loss = s + step * loss;
        if (ratio)
            ratio[n] = step;
    }
    return loss;
}

static void rates_at(fd_lock_rates *rates, const fd_laplace_modes *modes, double z, int sites)
{
    fd_lock_rates_at(rates, &modes->model, modes->ou.mean + modes->ou.sd * z, sites);
}

static double complex loss_of(const fd_laplace_modes *modes, const fd_lock_rates *rates,
                              double complex s)
{
    return fd_lock_rates_fold(rates, s, NULL) / modes->ou.rate;
}

static double width_at(const fd_laplace_modes *modes, double z, const fd_lock_rates *rates)
{
    double strongest = 0;
    for (int k = 0; k < FD_MODE_NODES; k++)
        strongest = fd_max(strongest, cabs(loss_of(modes, rates, modes->s[k])));
    const double width = most_growth / fd_max(fabs(z) + sqrt(strongest), 4);
    if (rates->sites == 0)
        return width;
    const double tension = modes->model.k_tether * modes->ou.sd / 2;
    return fd_min(width, most_swing / fd_slip_swing(&modes->model, rates->sites, tension));
}

/* Cells end at each site, and at z = 0, where the load has a corner. */
static bool lay_cells(fd_laplace_modes *modes, double longest)
{
    const fd_model *model = &modes->model;
    const fd_ou *ou = &modes->ou;
    const double reach = fd_ou_reach(ou, usual_start, longest), margin = fd_ou_reach(ou, 0, 0);
    modes->highest_start = sqrt(reach * reach - margin * margin);
    modes->lowest_start = -modes->highest_start;

    double z = -reach, fall = 0, barrier_start = 0;
    int sites = fd_sites(model, ou->mean + ou->sd * z);
    for (modes->count = 0; z < reach && fall < 2 * barrier; modes->count++) {
        if (modes->count == FD_MODE_CELLS || sites >= FD_MODE_SITES)
            return false;
        fd_lock_rates rates;
        rates_at(&rates, modes, z, sites);
        const double next_site = fd_ou_next_site(ou, model, sites);
        const double top =
            fd_min(z + width_at(modes, z, &rates), z < 0 ? fd_min(next_site, 0) : next_site);
        fd_laplace_cell *cell = &modes->cells[modes->count];
        cell->edge[FD_FROM_BELOW] = z;
        cell->edge[FD_FROM_ABOVE] = top;
        cell->sites = sites;

        fall += z < 0 ? 0 : (top - z) * sqrt(creal(loss_of(modes, &rates, barrier_st / longest)));
        barrier_start = fall < barrier ? top : barrier_start;
        sites += top == next_site;
        z = top;
    }
    if (z < reach)
        modes->highest_start = fd_min(modes->highest_start, barrier_start);
    return true;
}

/* Turns the values at some points into the coefficients of their polynomial, by way of Newton's
 * divided differences. */
static void interpolate(double complex *terms, const double *x)
{
    for (int order = 1; order < FD_LOSS_TERMS; order++)
        for (int i = FD_LOSS_TERMS - 1; i >= order; i--)
            terms[i] = (terms[i] - terms[i - 1]) / (x[i] - x[i - order]);
    for (int order = FD_LOSS_TERMS - 2; order >= 0; order--)
        for (int i = order; i < FD_LOSS_TERMS - 1; i++)
            terms[i] -= x[order] * terms[i + 1];
}

/* At Chebyshev's points, which are the same from either side. */
static void fit_losses(const fd_laplace_modes *modes, fd_laplace_cell *cell)
{
    const double bottom = cell->edge[FD_FROM_BELOW], top = cell->edge[FD_FROM_ABOVE];
    double x[FD_LOSS_TERMS];
    for (int i = 0; i < FD_LOSS_TERMS; i++) {
        fd_lock_rates rates;
        x[i] = (1 - cos(M_PI * (i + 0.5) / FD_LOSS_TERMS)) / 2;
        rates_at(&rates, modes, bottom + x[i] * (top - bottom), cell->sites);
        for (int k = 0; k < FD_MODE_NODES; k++)
            cell->pieces[FD_FROM_BELOW][k].loss[i] =
                cell->pieces[FD_FROM_ABOVE][k].loss[FD_LOSS_TERMS - 1 - i] =
                    loss_of(modes, &rates, modes->s[k]);
    }
    for (int k = 0; k < FD_MODE_NODES; k++) {
        interpolate(cell->pieces[FD_FROM_BELOW][k].loss, x);
        interpolate(cell->pieces[FD_FROM_ABOVE][k].loss, x);
    }
}

void fd_laplace_modes_expand(const fd_laplace_cell *cell, fd_side side, int node,
                             fd_mode_series *series)
{
    const fd_mode_piece *piece = &cell->pieces[side][node];
    const double z = cell->edge[side], width = cell->edge[!side] - z;
    double complex *p = series->density, *j = series->flux;
    p[0] = piece->density;
    j[0] = piece->flux;
    for (int k = 0; k < FD_MODE_TERMS - 1; k++) {
        double complex lost = 0;
        for (int i = 0; i <= k && i < FD_LOSS_TERMS; i++)
            lost += piece->loss[i] * p[k - i];
        const double step = -width / (k + 1);
        p[k + 1] = step * (z * p[k] + (k > 0 ? width * p[k - 1] : 0) + j[k]);
        j[k + 1] = step * lost;
    }
}

static void shoot(fd_laplace_modes *modes, fd_side side, int node)
{
    double complex density = first_density, flux = 0;
    for (int i = 0; i < modes->count; i++) {
        fd_laplace_cell *cell = &modes->cells[side == FD_FROM_BELOW ? i : modes->count - 1 - i];
        cell->pieces[side][node].density = density;
        cell->pieces[side][node].flux = flux;
        fd_mode_series series;
        fd_laplace_modes_expand(cell, side, node, &series);
        density = fd_mode_value(series.density, 1);
        flux = fd_mode_value(series.flux, 1);
    }
}

bool fd_laplace_modes_solve(fd_laplace_modes *modes, const fd_model *model, double longest)
{
    modes->model = *model;
    fd_ou_set(&modes->ou, model, &(fd_motor){0});
    /* The first flux is about first_density / this, and must not underflow. */
    if (modes->ou.rate * longest > 1e60)
        return false;
    modes->contour = fd_contour_for(longest / FD_MODE_TIMES, longest, FD_MODE_NODES / FD_NODES,
                                    contour_exponent);
    for (int k = 0; k < FD_MODE_NODES; k++)
        modes->s[k] = fd_contour_node(&modes->contour, k);
    if (!lay_cells(modes, longest))
        return false;
    for (int i = 0; i < modes->count; i++)
        fit_losses(modes, &modes->cells[i]);
    for (int k = 0; k < FD_MODE_NODES; k++) {
        shoot(modes, FD_FROM_BELOW, k);
        shoot(modes, FD_FROM_ABOVE, k);
    }
    return true;
}
