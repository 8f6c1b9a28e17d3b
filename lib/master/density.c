/* The mesh is graded, but a table of even bins is easier to plot and to sum. The bins are halved
 * until they give the mean and the spread of the overlap to the tolerance. */
#include <stdlib.h>

#include "base/array.h"
#include "master/master.h"
#include "master/passive.h"

/* The tails that are left out hold this much probability. */
static const double negligible = 1e-11;

static const double max_bins = 1e6;

static fd_status rebin(const fd_mesh *mesh, double overlap0, double width, fd_density *density)
{
    const fd_volume *from = mesh->cells, *to = mesh->cells + mesh->count - 1;
    double below = 0, above = 0;
    while ((below += from->mass) < negligible)
        from++;
    while ((above += to->mass) < negligible)
        to--;

    /* Bin 0 starts at the last multiple of the width below overlap0. */
    const double offset = fmod(overlap0, width);
    const double first = floor((from->left + offset) / width);
    const double bins = floor((to->left + to->width + offset) / width) - first + 1;
    if (bins > max_bins)
        return FD_ESIZE;
    if (!FD_RESERVE(density->density, density->capacity, (size_t)bins + 2))
        return FD_ENOMEM;

    /* An empty bin at each end closes the curve. */
    density->count = (size_t)bins + 2;
    density->width = width;
    density->first = overlap0 - offset + (first - 0.5) * width;
    for (size_t i = 0; i < density->count; i++)
        density->density[i] = 0;
    for (const fd_volume *cell = from; cell <= to; cell++) {
        const double left = (cell->left + offset) / width - first + 1, size = cell->width / width;
        const size_t bin = (size_t)fmin(left, bins); /* no cell is wider than a bin */
        const double inside = fmin(((double)bin + 1 - left) / size, 1);
        density->density[bin] += fmax(cell->mass, 0) * inside / width;
        density->density[bin + 1] += fmax(cell->mass, 0) * (1 - inside) / width;
    }
    return FD_OK;
}

static fd_means means_of(const fd_density *density)
{
    double mean = 0, variance = 0; /* in bins */
    for (size_t i = 0; i < density->count; i++)
        mean += density->density[i] * density->width * (double)i;
    for (size_t i = 0; i < density->count; i++)
        variance += density->density[i] * density->width * pow((double)i - mean, 2);
    return (fd_means){.of = {[FD_MEAN_SHIFT] = density->first + mean * density->width,
                             [FD_MEAN_VARIANCE] = variance * density->width * density->width}};
}

static fd_status point_mass(double overlap0, fd_density *density)
{
    if (!FD_RESERVE(density->density, density->capacity, 1))
        return FD_ENOMEM;
    density->first = overlap0;
    density->width = density->error = 0;
    density->count = 1;
    density->density[0] = INFINITY;
    return FD_OK;
}

fd_status fd_master_density(const fd_model *model, double t, double tolerance, fd_density *density)
{
    double results[FD_ME_COUNT];
    fd_status status = fd_master_solve(model, t, tolerance / 4, results);
    if (status != FD_OK || t == 0)
        return status == FD_OK ? point_mass(model->overlap0, density) : status;

    const fd_means exact = {.of = {[FD_MEAN_SHIFT] = results[FD_ME_OVERLAP],
                                   [FD_MEAN_VARIANCE] = pow(results[FD_ME_OVERLAP_SD], 2)}};
    const double spread = fd_free_spread(model, t);
    double width = model->spacing / 16;
    while (width > spread / 16)
        width /= 2;
    while (width < spread / 2048)
        width *= 2;

    fd_passive dipole;
    status = fd_passive_open(&dipole, model, t, tolerance / 4);
    density->count = 0;
    density->error = INFINITY;
    for (int parts = 8; status == FD_OK && density->error > tolerance; parts *= 2, width /= 2) {
        fd_means unbinned;
        status = fd_passive_on_mesh(&dipole, fmin(width * parts, spread / 2), parts, &unbinned);
        if (status == FD_OK)
            status = rebin(&dipole.mesh, model->overlap0, width, density);
        if (status == FD_OK) {
            const fd_means binned = means_of(density);
            density->error = fd_overlap_distance(&binned, &exact) + results[FD_ME_ERROR];
        }
    }
    fd_passive_close(&dipole);
    return status == FD_ESIZE && density->count > 0 ? FD_OK : status;
}

void fd_density_free(fd_density *density)
{
    free(density->density);
    *density = (fd_density){0};
}
