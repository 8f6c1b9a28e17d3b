/* Richardson extrapolation (Richardson 1911, Phil. Trans. R. Soc. A 210, 307) of the passive
 * distribution. The error is of second order in the size h of the cells, so
 *
 *     f(0) = (4 f(h / 2) - f(h)) / 3 + O(h^3). */
#include "master/passive/passive.h"

#include "master/passive/distribution.h"

/* States times batches of nodes. This keeps a solve to seconds. */
static const double most_work = 4e8;

/* The contour aims at exp(-28), which is the rounding of a long sum. */
static const double exponent = 28, rounding = 1e-11;

/* The contour starts with so many nodes. It is right once doubling them changes the result by under
 * this share of the tolerance, and of the free pair's spread. */
enum { FIRST_NODES = 16, MOST_NODES = 128, MOST_NODES_PER_ROOT = 64 /* of the sites */ };
static const double contour_of_tolerance = 0.125, contour_of_spread = 1e-7;

/* More probability than this is not lost by rounding. */
static const double lost_mass = 1e-8;

/* The coarsest mesh has cells of at most this share of the free pair's spread. */
static const double widest_cell = 0.5;

/* To be safe from a chance agreement, so many meshes are always solved, and the error is never
 * taken to fall faster than in the fourth order. */
enum { FEWEST_MESHES = 4 };
static const double least_fall = 1.0 / 16;

/* Heat takes the pair no further than so many standard deviations. */
static const double deviations = 8;

static fd_interval domain(const fd_model *model, double t)
{
    const double spread = fd_free_spread(model, t);
    if (isinf(t)) {
        const fd_interval shifts = fd_binding_shifts(model);
        return (fd_interval){shifts.left - deviations * spread, shifts.right + deviations * spread};
    }
    /* Locks only delay the pair, so it gets no further than a free one does in the same time. */
    const double relaxations = fmin(model->k_tether / model->eta * t, DBL_MAX);
    const double reach = spread * sqrt(deviations * deviations + 2 * log1p(relaxations));
    return (fd_interval){-reach, reach};
}

static fd_status fill_mesh(fd_passive *dipole, double widest, int parts)
{
    const fd_model *model = dipole->model;
    const bool at_rest = isinf(dipole->t); /* and so with no boundary layers */
    const fd_mesh_plan plan = {domain(model, dipole->t), widest, !at_rest};
    const fd_status status = fd_mesh_build(&dipole->mesh, model, &plan, parts);
    if (status != FD_OK)
        return status;
    if (at_rest) {
        fd_passive_stationary(&dipole->mesh, model);
        return FD_OK;
    }
    if (dipole->mesh.states * dipole->contour.batches > most_work)
        return FD_ESIZE;
    return fd_passive_transient(&dipole->mesh, model, &dipole->contour, dipole->t);
}

static fd_means means_of(const fd_mesh *mesh)
{
    fd_means sum = {0};
    for (const fd_volume *cell = mesh->cells; cell < mesh->cells + mesh->count; cell++) {
        sum.of[FD_MEAN_SHIFT] += cell->mass * fd_volume_centre(cell);
        sum.of[FD_MEAN_LINKERS] += cell->linkers;
        sum.of[FD_MEAN_LOCKED] += cell->locked;
    }
    for (const fd_volume *cell = mesh->cells; cell < mesh->cells + mesh->count; cell++)
        sum.of[FD_MEAN_VARIANCE] +=
            cell->mass * pow(fd_volume_centre(cell) - sum.of[FD_MEAN_SHIFT], 2);
    return sum;
}

fd_status fd_passive_on_mesh(fd_passive *dipole, double widest, int parts, fd_means *means)
{
    const fd_status status = fill_mesh(dipole, widest, parts);
    if (status != FD_OK)
        return status;
    *means = means_of(&dipole->mesh);

    /* The scheme conserves probability, so only a rate beyond a double can lose any. */
    double mass = 0;
    for (size_t i = 0; i < dipole->mesh.count; i++)
        mass += dipole->mesh.cells[i].mass;
    const double sum = means->of[FD_MEAN_VARIANCE] + means->of[FD_MEAN_LINKERS];
    return fabs(mass - 1) < lost_mass && isfinite(sum) ? FD_OK : FD_ERANGE;
}

/* The overlap can be right while the cross-linkers are not, so one of them counts as this far. */
static double linker_length(const fd_passive *dipole)
{
    return fmin(dipole->model->spacing, fd_free_spread(dipole->model, dipole->t));
}

static double distance(const fd_passive *dipole, const fd_means *a, const fd_means *b)
{
    const double linkers = fd_worse(fabs(a->of[FD_MEAN_LOCKED] - b->of[FD_MEAN_LOCKED]),
                                    a->of[FD_MEAN_LINKERS] - b->of[FD_MEAN_LINKERS]);
    return fd_worse(fd_overlap_distance(a, b), linkers * linker_length(dipole));
}

/* How far two solutions on the same cells differ, in every column and in the density. */
static double disagreement(const fd_passive *one, const fd_passive *other)
{
    double moved = 0;
    for (size_t i = 0; i < one->mesh.count; i++)
        moved += fabs(one->mesh.cells[i].mass - other->mesh.cells[i].mass);
    const fd_means a = means_of(&one->mesh), b = means_of(&other->mesh);
    return fd_worse(distance(one, &a, &b), moved * linker_length(one));
}

static fd_status try_contour(fd_passive *dipole, int batches)
{
    dipole->contour = fd_contour_for(dipole->t, dipole->t, batches, exponent);
    return fill_mesh(dipole, widest_cell * fd_free_spread(dipole->model, dipole->t), 1);
}

/* What a contour needs is set by the length of the chains, which the coarsest mesh has in full. So
 * the nodes are doubled there until that changes nothing. A chain of n needs about 10 sqrt(n)
 * nodes, and far beyond that only a rate that a double cannot hold keeps two contours apart. */
fd_status fd_passive_open(fd_passive *dipole, const fd_model *model, double t, double tolerance)
{
    *dipole = (fd_passive){.model = model, .t = t};
    if (isinf(t))
        return FD_OK;
    const int sites = fd_sites(model, model->overlap0 + domain(model, t).right);
    const double spread = fd_free_spread(model, t);
    const double aim = fmax(fmin(contour_of_tolerance * tolerance, contour_of_spread * spread),
                            rounding * spread * (10 + sites));
    fd_passive wider = *dipole;
    fd_status status = try_contour(dipole, FIRST_NODES / FD_NODES);
    while (status == FD_OK) {
        status = try_contour(&wider, 2 * dipole->contour.batches);
        if (status != FD_OK || (dipole->inversion_error = disagreement(dipole, &wider)) <= aim)
            break;
        if (wider.contour.batches * FD_NODES > MOST_NODES + MOST_NODES_PER_ROOT * sqrt(sites))
            status = FD_ERANGE;
        const fd_passive spent = *dipole;
        *dipole = wider;
        wider = spent;
    }
    fd_passive_close(&wider);
    return status;
}

void fd_passive_close(fd_passive *dipole)
{
    fd_mesh_free(&dipole->mesh);
}

/* The error is the change between two extrapolations, which is several times that of the later. The
 * result is that of the least error, so a tighter tolerance never gives a larger one. */
fd_status fd_passive_refine(fd_passive *dipole, double tolerance, fd_means *means)
{
    const fd_model *model = dipole->model;
    const double spread = fd_free_spread(model, dipole->t);
    const double least = fmax(rounding * spread, dipole->inversion_error);
    fd_means coarse = {0}, fine, latest = {.error = INFINITY};
    fd_status status = FD_OK;
    int level = 0;
    for (*means = latest; means->error > fmax(tolerance, least) || level < FEWEST_MESHES; level++) {
        status = fd_passive_on_mesh(dipole, widest_cell * spread, 1 << level, &fine);
        if (status != FD_OK)
            break;
        fd_means next = {.error = INFINITY};
        for (int i = 0; i < FD_MEAN_COUNT; i++)
            next.of[i] = (4 * fine.of[i] - coarse.of[i]) / 3;
        if (level >= 2) {
            const double lowest = isfinite(latest.error) ? least_fall * latest.error : 0;
            next.error = fmax(fmax(distance(dipole, &next, &latest), lowest), least);
        }
        latest = next;
        coarse = fine;
        if (level < FEWEST_MESHES || latest.error <= means->error)
            *means = latest;
    }
    if (status != FD_OK && !(status == FD_ESIZE && level > 2))
        return status;
    return fd_means_check(means, fd_sites(model, model->length),
                          means->error / linker_length(dipole));
}
