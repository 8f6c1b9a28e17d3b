/* The states of the passive dipole form a tree: a line of cells, with a chain of cross-linkers
 * hanging from each. The master equation dp/dt = p Q becomes p(s) (s - Q) = p(0), and each branch
 * folds into a continued fraction.
 *
 * Let `weight` be the mass of a branch over that of its first state. The branch loses mass at the
 * rate s weight, so that state holds
 *
 *     ratio = (rate into it) / (rate back + s weight)
 *
 * times as much as its parent, and adds ratio * weight to the parent's weight. The chains are
 * folded from their tops, and the line from both ends to the origin. The masses then follow from
 * the origin outwards. */
#include "laplace/continued_fraction.h"
#include "master/passive/distribution.h"

/* It keeps a rate that has overflowed from giving nan. */
static const double fastest = 1e300;

/* What is known of a cell, relative to its state with no cross-linker. */
typedef struct {
    fd_transform locked, linkers;
    fd_transform ratio;     /* to the neighbour nearer the origin */
    double outward, inward; /* hopping rates from and to that neighbour */
} branch;

FD_VECTORISED static void fold_chain(const fd_model *model, const fd_volume *cell,
                                     const fd_transform *s, branch *chain)
{
    const double load = fd_load(model, model->overlap0 + fd_volume_centre(cell), 0);
    fd_transform mass = {0}, linkers = {0}, loss = *s, ratio;
    for (int n = cell->sites; n >= 1; n--) {
        fd_add_real(&mass, 1);
        fd_add_real(&linkers, n);
        const double bind = fd_bind_rate(model, n - 1, cell->sites);
        const double unbind = fd_min(fd_unbind_rate(model, n, cell->sites, load), fastest);
        fd_fraction_step(&loss, &ratio, s, bind, unbind);
        fd_set_scaled(&ratio, bind, &ratio);
        fd_set_product(&mass, &mass, &ratio);
        fd_set_product(&linkers, &linkers, &ratio);
    }
    chain->locked = mass;
    chain->linkers = linkers;
}

/* Second order, and in detailed balance with the tethers. */
static double hop_rate(const fd_model *model, const fd_volume *from, const fd_volume *to)
{
    const double distance = (from->width + to->width) / 2;
    const double climb = fd_tether_energy(model, fd_volume_centre(to)) -
                         fd_tether_energy(model, fd_volume_centre(from));
    return fd_diffusion(model) / (from->width * distance) * exp(-climb / 2);
}

/* One side of the origin: its cells from the innermost outwards. */
typedef struct {
    fd_volume *cells;
    branch *branches;
    ptrdiff_t count, direction;
} side;

static void set_hops(const side *half, const fd_model *model)
{
    for (ptrdiff_t i = 0; i < half->count; i++) {
        const fd_volume *cell = half->cells + i * half->direction, *inner = cell - half->direction;
        half->branches[i].outward = hop_rate(model, inner, cell);
        half->branches[i].inward = hop_rate(model, cell, inner);
    }
}

/* Returns the weight of the whole side. */
static fd_transform fold_side(const side *half, const fd_model *model, const fd_transform *s)
{
    fd_transform weight = {0};
    for (ptrdiff_t i = half->count - 1; i >= 0; i--) {
        branch *here = &half->branches[i];
        fold_chain(model, half->cells + i * half->direction, s, here);
        if (i + 1 < half->count)
            fd_set_product(&weight, &weight, &here[1].ratio);
        fd_add_scaled(&weight, 1, &here->locked);
        fd_add_real(&weight, 1);
        fd_set_product(&here->ratio, s, &weight);
        fd_add_real(&here->ratio, fd_min(here->inward, fastest));
        fd_reciprocate(&here->ratio);
        fd_set_scaled(&here->ratio, here->outward, &here->ratio);
    }
    return weight;
}

/* The pair starts on the face between the sides, and is shared so as to keep its mean. Returns the
 * transform of the first state of `half`, but for a factor that is the same on both sides. */
static fd_transform start_of(const side *half, const side *other, const fd_transform *other_weight,
                             const fd_transform *s)
{
    fd_transform start;
    fd_set_product(&start, s, other_weight);
    fd_set_scaled(&start, other->cells->width / (half->cells->width + other->cells->width), &start);
    fd_add_real(&start, other->branches->inward);
    return start;
}

static void unfold_side(const side *half, const fd_transform *first, const fd_transform *factor)
{
    fd_transform unbound;
    fd_set_product(&unbound, first, factor);
    for (ptrdiff_t i = 0; i < half->count; i++) {
        fd_volume *cell = half->cells + i * half->direction;
        const branch *here = &half->branches[i];
        if (i > 0)
            fd_set_product(&unbound, &unbound, &here->ratio);
        const double locked = fd_sum_product(&unbound, &here->locked);
        for (int k = 0; k < FD_NODES; k++)
            cell->mass += unbound.re[k];
        cell->mass += locked;
        cell->locked += locked;
        cell->linkers += fd_sum_product(&unbound, &here->linkers);
    }
}

static void add_batch(const side *left, const side *right, const fd_model *model,
                      const fd_transform *s, const fd_transform *weights)
{
    const fd_transform on_left = fold_side(left, model, s), on_right = fold_side(right, model, s);
    const fd_transform first_left = start_of(left, right, &on_right, s);
    const fd_transform first_right = start_of(right, left, &on_left, s);

    /* The factor makes the transform of the whole mass 1 / s. */
    fd_transform factor, per_s = *s;
    fd_set_product(&factor, &first_left, &on_left);
    fd_add_product(&factor, &first_right, &on_right);
    fd_reciprocate(&factor);
    fd_reciprocate(&per_s);
    fd_set_product(&per_s, &per_s, weights);
    fd_set_product(&factor, &factor, &per_s);
    unfold_side(left, &first_left, &factor);
    unfold_side(right, &first_right, &factor);
}

fd_status fd_passive_transient(fd_mesh *mesh, const fd_model *model, const fd_contour *contour,
                               double t)
{
    branch *branches = aligned_alloc(_Alignof(branch), mesh->count * sizeof *branches);
    if (!branches)
        return FD_ENOMEM;
    const ptrdiff_t origin = (ptrdiff_t)mesh->origin;
    const side left = {mesh->cells + origin - 1, branches, origin, -1};
    const side right = {mesh->cells + origin, branches + origin, (ptrdiff_t)mesh->count - origin,
                        1};
    set_hops(&left, model);
    set_hops(&right, model);
    for (int batch = 0; batch < contour->batches; batch++) {
        const fd_transform s = fd_contour_nodes(contour, batch);
        const fd_transform weights = fd_contour_weights(contour, batch, t);
        add_batch(&left, &right, model, &s, &weights);
    }
    free(branches);
    return FD_OK;
}
