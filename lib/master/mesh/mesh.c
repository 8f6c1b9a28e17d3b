#include "master/mesh/mesh.h"

#include <stdlib.h>

#include "base/array.h"
#include "model/rates.h"

/* These keep a solve to seconds, and to a few hundred megabytes. */
static const double max_cells = 5e5, max_states = 6e7;

/* A cell may be wider than the boundary layer by this many times its distance from a site. */
static const double growth = 1.5;

/* Rounding would spoil a cell that is narrower than these shares of its place, or of the widest. */
static const double finest_of_place = 1e-11, finest_of_widest = 1e-12;

typedef struct {
    fd_mesh *mesh;
    double widest;
    int parts;

    /* The segment being filled, over which the number of sites is the same. */
    fd_interval segment;
    int sites;
    double layer;
} builder;

double fd_free_spread(const fd_model *model, double t)
{
    return sqrt(-2 * model->kT / model->k_tether * expm1(-2 * model->k_tether / model->eta * t));
}

/* With a slip bond, each site multiplies the Gaussian weight by at most 1 + odds, up to the full
 * overlap. A bond that load strengthens could hold the pair wherever there are sites. */
fd_interval fd_binding_shifts(const fd_model *model)
{
    const double variance = 2 * model->kT / model->k_tether, room = model->length - model->overlap0;
    if (!fd_is_slip_bond(model))
        return (fd_interval){-model->overlap0, room};
    return (fd_interval){0, fmin(variance * log1p(model->odds) / model->spacing, room)};
}

static fd_status add_cells(builder *build, fd_interval span)
{
    fd_mesh *mesh = build->mesh;
    const size_t count = mesh->count + (size_t)build->parts;
    mesh->states += build->parts * (1.0 + build->sites);
    if ((double)count > max_cells || mesh->states > max_states)
        return FD_ESIZE;
    if (!FD_RESERVE(mesh->cells, mesh->capacity, count))
        return FD_ENOMEM;

    const double width = (span.right - span.left) / build->parts;
    for (int i = 0; i < build->parts; i++)
        mesh->cells[mesh->count++] = (fd_volume){.left = span.left + i * width,
                                                 .width = width,
                                                 .sites = build->sites,
                                                 .segment = build->segment};
    return FD_OK;
}

/* Halves a span until it is narrow enough for its distance from the ends of its segment. */
static fd_status fill(builder *build, fd_interval span)
{
    const double width = span.right - span.left, middle = span.left + width / 2;
    const double distance =
        fmin(span.left - build->segment.left, build->segment.right - span.right);
    const double resolvable = finest_of_place * fabs(middle);
    if (width <= build->widest && width <= fmax(build->layer + growth * distance, resolvable))
        return add_cells(build, span);
    if (width > max_cells * build->widest)
        return FD_ESIZE;
    const fd_status status = fill(build, (fd_interval){span.left, middle});
    return status == FD_OK ? fill(build, (fd_interval){middle, span.right}) : status;
}

/* How far a free pair diffuses before it binds. */
static double boundary_layer(const fd_model *model, int sites)
{
    return sqrt(fd_diffusion(model) / fd_bind_rate(model, 0, sites + 1));
}

fd_status fd_mesh_build(fd_mesh *mesh, const fd_model *model, const fd_mesh_plan *plan, int parts)
{
    const fd_interval whole = plan->domain;
    const double widest = plan->widest;
    if (!isnormal(whole.right * whole.right) || !isnormal(widest * widest))
        return FD_ERANGE;

    builder build = {.mesh = mesh, .widest = widest, .parts = parts};
    const int most = fd_sites(model, model->length);
    fd_status status = FD_OK;
    mesh->domain = whole;
    mesh->count = 0;
    mesh->states = 0;
    build.sites = fd_sites(model, model->overlap0 + whole.left);
    for (double left = whole.left; status == FD_OK && left < whole.right;) {
        double face = (build.sites + 1) * model->spacing - model->overlap0;
        if (fabs(face) < 4 * DBL_EPSILON * model->overlap0)
            face = 0; /* overlap0 is on a site, but for rounding */
        if (build.sites == most)
            face = INFINITY;

        build.segment = (fd_interval){left, fmin(face, left < 0 ? 0 : whole.right)};
        build.layer = plan->graded
                          ? fmax(boundary_layer(model, build.sites), finest_of_widest * widest)
                          : INFINITY;
        if (left <= 0)
            mesh->origin = mesh->count;
        if (build.segment.right > left) {
            const size_t first = mesh->count;
            status = fill(&build, build.segment);
            for (size_t i = first; i < mesh->count; i++)
                mesh->cells[i].siblings = (int)(mesh->count - first);
            left = build.segment.right;
        }
        build.sites += face <= left;
    }
    return status;
}

void fd_mesh_free(fd_mesh *mesh)
{
    free(mesh->cells);
    *mesh = (fd_mesh){0};
}
