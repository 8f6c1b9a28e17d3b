#include "master/law.h"

fd_status fd_law_solve(fd_mesh *mesh, const fd_model *model, double t, double widest, int parts,
                       fd_law_moments *moments)
{
    fd_status status = fd_mesh_build(mesh, model, t, widest, parts);
    if (status == FD_OK && isinf(t))
        fd_stationary_law(mesh, model);
    else if (status == FD_OK)
        status = fd_transient_law(mesh, model, t);
    if (status != FD_OK)
        return status;

    fd_law_moments sum = {0};
    double mass = 0;
    for (const fd_volume *cell = mesh->cells; cell < mesh->cells + mesh->count; cell++) {
        mass += cell->mass;
        sum.mean += cell->mass * fd_volume_centre(cell);
        sum.linkers += cell->linkers;
        sum.locked += cell->locked;
    }
    for (const fd_volume *cell = mesh->cells; cell < mesh->cells + mesh->count; cell++)
        sum.variance += cell->mass * pow(fd_volume_centre(cell) - sum.mean, 2);
    *moments = sum;
    /* The scheme conserves probability, so only a rate beyond a double can lose any. */
    return fabs(mass - 1) < 1e-8 && isfinite(sum.variance + sum.linkers) ? FD_OK : FD_ERANGE;
}

double fd_law_distance(fd_law_moments a, fd_law_moments b)
{
    return fmax(fabs(a.mean - b.mean), fabs(sqrt(a.variance) - sqrt(b.variance)));
}
