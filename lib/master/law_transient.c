/* The states form a tree: a line of cells, with a chain of cross-linkers hanging from each. In
 * Laplace space a branch is a continued fraction. If `weight` is the mass of a branch over that of
 * its first state, then that state holds
 *     (rate into it) / (rate back + z weight)
 * times as much as its parent. No step subtracts, so probability is conserved however the rates
 * differ. A Talbot contour inverts the transform. */
#include <complex.h>
#include <gsl/gsl_math.h>
#include <stdlib.h>

#include "master/law.h"
#include "model/rates.h"

/* Half of the contour; the rest is its mirror image. The error falls as 15^-NODES. */
enum { NODES = 14 };

/* What hangs from a state at one node, relative to that state. */
typedef struct {
    double complex locked, linkers;
} hanging;

typedef struct {
    hanging chain[NODES];
    double outward, inward; /* hopping rates from and to the neighbour nearer the origin */
    double complex ratio;   /* to that neighbour, at the current node */
} branch;

/* Smith's method: as safe from overflow as the compiler's division, and several times faster. */
static double complex divide(double above, double complex below)
{
    const double re = creal(below), im = cimag(below);
    if (fabs(re) >= fabs(im)) {
        const double slope = im / re, size = above / (re + im * slope);
        return size - size * slope * I;
    }
    const double slope = re / im, size = above / (re * slope + im);
    return size * slope - size * I;
}

/* The contour of Trefethen, Weideman and Schmelzer (2006), BIT 46, 653. The law is the real part
 * of the sum of weight times transform. */
static void lay_contour(double t, double complex z[NODES], double complex weight[NODES])
{
    for (int k = 0; k < NODES; k++) {
        const double angle = M_PI * (k + 0.5) / NODES, a = 0.6407 * angle;
        const double complex at =
            2 * NODES * (0.5017 * angle / tan(a) - 0.6122 + 0.2645 * angle * I);
        const double complex tangent = 0.5017 * (1 / tan(a) - a / (sin(a) * sin(a))) + 0.2645 * I;
        z[k] = at / t;
        weight[k] = -2 * I * cexp(at) * tangent / t;
    }
}

static void fold_chain(const fd_model *model, const fd_volume *cell, const double complex z[NODES],
                       hanging chain[NODES])
{
    const double load = fd_load(model, model->overlap0 + fd_volume_centre(cell), 0);
    for (int n = cell->sites; n >= 1; n--) {
        const double on = fd_bind_rate(model, n - 1, cell->sites);
        const double off = fd_unbind_rate(model, n, cell->sites, load);
        for (int k = 0; k < NODES; k++) {
            const double complex weight = 1 + chain[k].locked;
            const double complex ratio = divide(on, off + z[k] * weight);
            chain[k] = (hanging){ratio * weight, ratio * (n + chain[k].linkers)};
        }
    }
}

/* Second order, and in detailed balance with the tethers. */
static double hop_rate(const fd_model *model, const fd_volume *from, const fd_volume *to)
{
    const double diffusion = 2 * model->kT / model->eta, distance = (from->width + to->width) / 2;
    const double climb = fd_tether_energy(model, fd_volume_centre(to)) -
                         fd_tether_energy(model, fd_volume_centre(from));
    return diffusion / (from->width * distance) * exp(-climb / 2);
}

/* One side of the origin: its cells from the innermost outwards. */
typedef struct {
    fd_volume *cells;
    branch *branches;
    ptrdiff_t count, direction;
} side;

static void set_up(const side *half, const fd_model *model, const double complex z[NODES])
{
    for (ptrdiff_t i = 0; i < half->count; i++) {
        const fd_volume *cell = half->cells + i * half->direction, *inner = cell - half->direction;
        branch *here = &half->branches[i];
        fold_chain(model, cell, z, here->chain);
        here->outward = hop_rate(model, inner, cell);
        here->inward = hop_rate(model, cell, inner);
    }
}

/* Returns the weight of the whole side. */
static double complex fold_side(const side *half, int node, double complex z)
{
    double complex weight = 0, ratio = 0;
    for (ptrdiff_t i = half->count - 1; i >= 0; i--) {
        branch *here = &half->branches[i];
        weight = 1 + here->chain[node].locked + ratio * weight;
        here->ratio = ratio = divide(here->outward, here->inward + z * weight);
    }
    return weight;
}

static void unfold_side(const side *half, int node, double complex unbound)
{
    for (ptrdiff_t i = 0; i < half->count; i++) {
        fd_volume *cell = half->cells + i * half->direction;
        const hanging *chain = &half->branches[i].chain[node];
        if (i > 0)
            unbound *= half->branches[i].ratio;
        const double locked = creal(unbound * chain->locked);
        cell->mass += creal(unbound) + locked;
        cell->locked += locked;
        cell->linkers += creal(unbound * chain->linkers);
    }
}

fd_status fd_transient_law(fd_mesh *mesh, const fd_model *model, double t)
{
    branch *branches = calloc(mesh->count, sizeof *branches);
    if (!branches)
        return FD_ENOMEM;
    const ptrdiff_t origin = (ptrdiff_t)mesh->origin;
    const side left = {mesh->cells + origin - 1, branches, origin, -1};
    const side right = {mesh->cells + origin, branches + origin, (ptrdiff_t)mesh->count - origin,
                        1};
    double complex z[NODES], weight[NODES];
    lay_contour(t, z, weight);
    set_up(&left, model, z);
    set_up(&right, model, z);

    /* The pair starts on the face between the sides, and is shared so as to keep its mean. */
    const double left_share = right.cells->width / (left.cells->width + right.cells->width);
    const double to_right = left.branches->inward, to_left = right.branches->inward;
    for (int k = 0; k < NODES; k++) {
        const double complex on_left = fold_side(&left, k, z[k]);
        const double complex on_right = fold_side(&right, k, z[k]);
        const double complex scale =
            weight[k] / z[k] /
            (z[k] * on_left * on_right + on_left * to_left + on_right * to_right);
        unfold_side(&left, k, scale * (left_share * z[k] * on_right + to_left));
        unfold_side(&right, k, scale * ((1 - left_share) * z[k] * on_left + to_right));
    }
    free(branches);
    return FD_OK;
}
