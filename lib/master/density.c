/* The mesh is graded, but a table of even bins is easier to plot and to sum. The bins are halved
 * until they give the mean and the spread of the overlap to the tolerance. */
#include "master/density.h"

#include "base/array.h"
#include "master/active/active.h"
#include "master/master.h"
#include "master/passive/passive.h"

const fd_output fd_density_outputs[FD_DENSITY_COUNT] = {{"overlap", "nm"}, {"me_density", "1/nm"}};

/* The tails that are left out hold this much probability. */
static const double negligible = 1e-11;

static const double max_bins = 1e6;

/* Bins to a standard deviation. At first a spacing has at least FEWEST_BINS too, if that is not too
 * many. */
enum { FEWEST_BINS = 16, MOST_BINS = 2048 };

/* A passive density gives this share of the tolerance to the means that its bins are held against.
 */
static const double share_for_means = 0.25;

/* The rise of the density across a cell, over its mean. The density jumps where the sites change,
 * so only neighbours with the same sites count. */
static double slope_in(const fd_mesh *mesh, const fd_volume *cell)
{
    const fd_volume *before = cell - (cell > mesh->cells && cell[-1].sites == cell->sites);
    const fd_volume *after =
        cell + (cell + 1 < mesh->cells + mesh->count && cell[1].sites == cell->sites);
    if (before == after || !(cell->mass > 0))
        return 0;
    const double rise =
        after->mass * (cell->width / after->width) - before->mass * (cell->width / before->width);
    const double slope =
        rise / cell->mass * cell->width / (fd_volume_centre(after) - fd_volume_centre(before));
    return fmax(fmin(slope, 2), -2); /* any steeper, and one face would be negative */
}

/* Shares a cell's mass among the bins that it spans, from `left` to `right` in bins. A negative
 * mass is the method's error in a far tail. It is left out, and the bins' moments show the cost. */
static void spread_cell(const fd_volume *cell, double slope, double left, double right,
                        fd_density *density)
{
    double placed = 0;
    for (size_t bin = (size_t)left; placed < 1 && bin < density->count; bin++) {
        const double u = (double)bin + 1 < right ? ((double)bin + 1 - left) / (right - left) : 1;
        const double share = u + slope * u * (u - 1) / 2;
        density->density[bin] += fmax(cell->mass * (share - placed), 0) / density->width;
        placed = share;
    }
}

static fd_status rebin(const fd_mesh *mesh, double overlap0, double width, fd_density *density)
{
    const fd_volume *from = mesh->cells, *to = mesh->cells + mesh->count - 1;
    double below = 0, above = 0;
    while (from < to && (below += from->mass) < negligible)
        from++;
    while (from < to && (above += to->mass) < negligible)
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
        const double left = (cell->left + offset) / width - first + 1;
        spread_cell(cell, slope_in(mesh, cell), left, left + cell->width / width, density);
    }
    return FD_OK;
}

/* Rebins, and compares the bins' mean and spread with the exact ones. */
static fd_status bin_to_width(const fd_model *model, const fd_mesh *mesh, double width,
                              const fd_means *exact, fd_density *density)
{
    const fd_status status = rebin(mesh, model->overlap0, width, density);
    if (status != FD_OK)
        return status;
    double mean = 0, variance = 0; /* in bins */
    for (size_t i = 0; i < density->count; i++)
        mean += density->density[i] * width * (double)i;
    for (size_t i = 0; i < density->count; i++)
        variance += density->density[i] * width * pow((double)i - mean, 2);
    const fd_means binned = {
        .of = {[FD_MEAN_SHIFT] = density->first - model->overlap0 + mean * width,
               [FD_MEAN_VARIANCE] = variance * width * width}};
    density->error = fd_overlap_distance(&binned, exact) + exact->error;
    return FD_OK;
}

static fd_status point_mass(double overlap0, fd_density *density)
{
    if (!FD_RESERVE(density->density, density->capacity, 1))
        return FD_ENOMEM;
    density->first = overlap0;
    density->width = density->error = density->tolerance = 0;
    density->count = 1;
    density->density[0] = INFINITY;
    return FD_OK;
}

/* A fraction of the spacing that shows the distribution's shape. */
static double first_width(const fd_model *model, double t)
{
    const double spread = fd_free_spread(model, t);
    double width = model->spacing / FEWEST_BINS;
    while (width > spread / FEWEST_BINS)
        width /= 2;
    while (width < spread / MOST_BINS)
        width *= 2;
    return width;
}

/* Passive cells are cheap, so each width of bin gets a mesh as fine. */
static fd_status passive_density(const fd_model *model, double t, double tolerance,
                                 fd_density *density)
{
    fd_passive dipole;
    fd_means exact = {0}, unbinned;
    density->tolerance = fd_means_tolerance(model, &exact, tolerance);
    fd_status status = fd_passive_open(&dipole, model, t, share_for_means * density->tolerance);
    if (status == FD_OK)
        status = fd_passive_refine(&dipole, share_for_means * density->tolerance, &exact);
    double width = status == FD_OK ? first_width(model, t) : 0;
    for (int parts = 8; status == FD_OK && density->error > density->tolerance; parts *= 2) {
        status = fd_passive_on_mesh(&dipole, fmin(width * parts, fd_free_spread(model, t) / 2),
                                    parts, &unbinned);
        if (status == FD_OK)
            status = bin_to_width(model, &dipole.mesh, width, &exact, density);
        width /= 2;
    }
    fd_passive_close(&dipole);
    return status;
}

/* One mesh serves for all widths, until finer bins gain nothing. */
static fd_status active_density(const fd_model *model, double t, double tolerance,
                                fd_density *density)
{
    fd_mesh mesh = {0};
    fd_means exact;
    fd_status status = fd_active_distribution(model, t, tolerance, &exact, &mesh);
    if (status == FD_OK) {
        density->tolerance = fd_means_tolerance(model, &exact, tolerance);
        density->at_ends = exact.of[FD_MEAN_AT_ENDS];
        const double spread = sqrt(exact.of[FD_MEAN_VARIANCE]);
        double width = first_width(model, t);
        do
            status = bin_to_width(model, &mesh, width, &exact, density);
        while (status == FD_OK && density->error > density->tolerance &&
               (width /= 2) > spread / MOST_BINS);
    }
    fd_mesh_free(&mesh);
    return status;
}

fd_status fd_density_solve(const fd_model *model, double t, double tolerance, fd_density *density)
{
    density->at_ends = 0;
    fd_status status = fd_master_check(model, t);
    if (status != FD_OK || t == 0)
        return status == FD_OK ? point_mass(model->overlap0, density) : status;
    density->count = 0;
    density->error = INFINITY;
    status = (model->motor != 0 ? active_density : passive_density)(model, t, tolerance, density);
    return status == FD_ESIZE && density->count > 0 ? FD_OK : status;
}

void fd_density_free(fd_density *density)
{
    free(density->density);
    *density = (fd_density){0};
}
