/* A cycle is a lock, and then a free spell that starts where the lock leaves off. One follows the
 * other, so in Laplace space they multiply. The cycles of a cell finish at the rate
 *
 *     p(state) bind lock(state, released) spell(released),
 *
 * summed over both states, where spell() comes from the backward equation of the free pair.
 * Dividing by s adds them up to t. Their gains and their time follow alike (see add_cycles), and
 * the results are the ratios of those sums, as in a measurement. */
#include "master/exact_ratchet.h"

#include "base/array.h"
#include "master/active/refine.h"
#include "master/master.h"
#include "master/mesh/means.h"

const fd_output fd_exact_bin_outputs[FD_EXACT_BIN_COUNT] = {
    [FD_ME_CHI] = {"me_chi", "nm"},
    [FD_ME_XI] = {"me_xi", "nm"},
    [FD_ME_OMEGA_CHI] = {"me_omega_chi", "1/s"},
    [FD_ME_OMEGA_XI] = {"me_omega_xi", "1/s"},
    [FD_ME_V_EFF] = {"me_v_eff", "nm/s"},
};

/* The relative error that a bin aims at, and the most with which it is still given. */
static const double aim = 3e-3, most_error = 0.02;

/* A bin need be no better than so many runs would measure it. */
static const double runs = 1e6;

/* Bins with less than this share of the cycles are near the ends of the mesh, which distort them.
 */
static const double least_share = 1e-7;

/* A gain or loss counts as small below this share of the spacing, or of a held pair's spread. */
static const double small_share = 0.5;

/* After its columns, a bin has the number of its finished cycles, and their share of all. */
enum { FINISHED = FD_EXACT_BIN_COUNT, SHARE, VALUES };

static const struct {
    int length, rate;
} kinds[] = {{FD_ME_CHI, FD_ME_OMEGA_CHI}, {FD_ME_XI, FD_ME_OMEGA_XI}};

typedef struct {
    fd_functional functional;
    const fd_model *model;
    int first_sites;
} wanted_bins;

static void set_bin(double *bin, const double *sums)
{
    const double contractions = sums[FD_TOTAL_CONTRACTIONS], extensions = sums[FD_TOTAL_EXTENSIONS];
    const double time = sums[FD_TOTAL_CYCLE_TIME];
    bin[FD_ME_CHI] = contractions != 0 ? sums[FD_TOTAL_GAINED] / contractions : 0;
    bin[FD_ME_XI] = extensions != 0 ? sums[FD_TOTAL_LOST] / extensions : 0;
    bin[FD_ME_OMEGA_CHI] = contractions / time;
    bin[FD_ME_OMEGA_XI] = extensions / time;
    bin[FD_ME_V_EFF] = (sums[FD_TOTAL_GAINED] - sums[FD_TOTAL_LOST]) / time;
    bin[FINISHED] = contractions + extensions;
}

static fd_status evaluate(const fd_functional *self, const fd_solution *solution, double *values)
{
    const fd_mesh *mesh = &solution->mesh;
    fd_inversion so_far;
    fd_inversion_at(&so_far, solution, solution->problem->last, true);
    double finished = 0;
    for (size_t row = 0, cell = 0; row < self->rows; row++) {
        const int sites = ((const wanted_bins *)self)->first_sites + (int)row;
        double sums[FD_TOTAL_COUNT] = {0};
        for (; cell < mesh->count && mesh->cells[cell].sites == sites; cell++)
            for (int total = FD_TOTAL_CONTRACTIONS; total <= FD_TOTAL_CYCLE_TIME; total++)
                sums[total] += fd_invert(&so_far, fd_row(&solution->totals, (int)cell), total);
        set_bin(values + row * VALUES, sums);
        finished += values[row * VALUES + FINISHED];
    }

    /* Endless runs have rates rather than numbers, and count as having one cycle in all. */
    for (double *bin = values; bin < values + self->rows * VALUES; bin += VALUES) {
        if (isinf(solution->problem->last))
            bin[FINISHED] /= finished;
        bin[SHARE] = bin[FINISHED] / (isinf(solution->problem->last) ? 1 : fmax(finished, 1));
    }
    return FD_OK;
}

static bool is_common(const double *bin)
{
    return bin[SHARE] >= least_share;
}

static double cycle_rate(const double *bin)
{
    return bin[FD_ME_OMEGA_CHI] + bin[FD_ME_OMEGA_XI];
}

/* Relative, but a gain or loss may pass through 0, and so is measured against a small length too.
 */
static double distance(const fd_functional *self, const double *one, const double *other)
{
    const fd_model *model = ((const wanted_bins *)self)->model;
    const double small = small_share * fmin(model->spacing, fd_held_spread(model));
    const double least_rate = least_share * cycle_rate(one);
    double error = 0;
    for (size_t kind = 0; is_common(one) && kind < FD_COUNT(kinds); kind++) {
        const int length = kinds[kind].length, rate = kinds[kind].rate;
        error = fd_worse(error, (one[rate] - other[rate]) / (fabs(one[rate]) + least_rate));
        if (one[rate] > least_rate)
            error = fd_worse(error, (one[length] - other[length]) / (fabs(one[length]) + small));
    }
    return error;
}

static double tolerance(const fd_functional *self, const double *values)
{
    (void)self;
    return fmax(aim, 1 / sqrt(runs * fabs(values[FINISHED])));
}

static fd_exact_bin unknown_bin(void)
{
    return (fd_exact_bin){{NAN, NAN, NAN, NAN, NAN}, false};
}

static fd_exact_bin bin_of(const double *values, double error)
{
    fd_exact_bin bin = unknown_bin();
    if (!is_common(values) || !(error <= most_error)) {
        /* A bin that a million runs would measure no better was never aimed at. */
        bin.unresolved = is_common(values) && tolerance(NULL, values) <= most_error;
        return bin;
    }
    memcpy(bin.column, values, sizeof bin.column);

    /* A kind of cycle that all but never happens has no mean length to speak of. */
    for (size_t kind = 0; kind < FD_COUNT(kinds); kind++)
        if (values[kinds[kind].rate] <= least_share * cycle_rate(values)) {
            bin.column[kinds[kind].length] = NAN;
            bin.column[kinds[kind].rate] = 0;
        }
    return bin;
}

/* For the sites from `first` to `last`. */
static fd_status fill_bins(fd_exact_ratchet *ratchet, const fd_problem *problem, int first,
                           int last)
{
    const size_t rows = (size_t)(last - first) + 1;
    if (last == 0 || problem->model->k_on == 0)
        return FD_OK;
    const wanted_bins wanted = {
        {rows, VALUES, evaluate, distance, tolerance, tolerance, NULL}, problem->model, first};
    double *values = calloc(rows * (VALUES + 1), sizeof *values);
    ratchet->bins = calloc(rows, sizeof *ratchet->bins);
    const fd_status status = values && ratchet->bins ? fd_refine(problem, &wanted.functional, NULL,
                                                                 values, values + rows * VALUES)
                                                     : FD_ENOMEM;
    ratchet->first_sites = first;
    for (size_t row = 0; status == FD_OK && row < rows; row++)
        ratchet->bins[ratchet->count++] =
            bin_of(values + row * VALUES, values[rows * VALUES + row]);
    free(values);
    return status;
}

fd_status fd_exact_ratchet_solve(fd_exact_ratchet *ratchet, const fd_model *model, double t)
{
    fd_exact_ratchet_free(ratchet);
    fd_status status = fd_master_check(model, t);
    if (status != FD_OK || t == 0)
        return status;
    fd_problem problem = {model, t, t, .detail = FD_WANT_CYCLES};
    fd_mesh mesh = {0};
    status = fd_refine_plan(&problem);
    if (status == FD_OK)
        status = fd_mesh_build(&mesh, model, &problem.plan, 1);
    if (status == FD_OK)
        status =
            fill_bins(ratchet, &problem, mesh.cells[0].sites, mesh.cells[mesh.count - 1].sites);
    fd_mesh_free(&mesh);
    return status;
}

void fd_exact_ratchet_free(fd_exact_ratchet *ratchet)
{
    free(ratchet->bins);
    *ratchet = (fd_exact_ratchet){0};
}

fd_exact_bin fd_exact_ratchet_at(const fd_exact_ratchet *ratchet, int sites)
{
    const int row = sites - ratchet->first_sites;
    return row >= 0 && row < ratchet->count ? ratchet->bins[row] : unknown_bin();
}
