#include "master/active/active.h"

#include "master/active/refine.h"

/* No probe sees the tails that the mesh leaves out, so each error includes this share of the root
 * mean square. */
static const double unseen = 2e-6;

/* As shares of the root mean square: the most error that is aimed at, whatever was asked, and that
 * with which a result is no result. */
static const double loosest = 0.03, useless = 0.1;

typedef struct {
    fd_question question;
    const fd_model *model;
    const double *times;
    double tolerance;
    fd_mesh *finest; /* if the cells are wanted: the finest mesh so far, with its masses */
} means_question;

static fd_means means_in(const double *values, size_t row)
{
    fd_means means = {0};
    memcpy(means.of, values + row * FD_MEAN_COUNT, sizeof means.of);
    return means;
}

/* `sums` has the totals of all cells, times 1, x and x^2. */
static void invert_means(const fd_solution *solution, const fd_matrix *sums, double t, double *of)
{
    fd_inversion now, so_far;
    fd_inversion_at(&now, solution, t, false);
    fd_inversion_at(&so_far, solution, t, true);

    /* The mass is 1 but for the contour's error, which the other means largely share. */
    const fd_transform *totals = fd_row(sums, 0);
    const double mass = fd_invert(&now, totals, FD_INTEGRAL_TIME);
    const double shift = fd_invert(&now, fd_row(sums, 1), FD_INTEGRAL_TIME) / mass;
    of[FD_MEAN_SHIFT] = shift;
    of[FD_MEAN_VARIANCE] =
        fd_invert(&now, fd_row(sums, 2), FD_INTEGRAL_TIME) / mass - shift * shift;
    of[FD_MEAN_LINKERS] = fd_invert(&now, totals, FD_INTEGRAL_LINKERS) / mass;
    of[FD_MEAN_LOCKED] = fd_invert(&now, totals, FD_TOTAL_LOCKED) / mass;
    of[FD_MEAN_MOTOR_BOUND] = fd_invert(&now, totals, FD_INTEGRAL_MOTOR_BOUND) / mass;
    of[FD_MEAN_MOTOR_PULL] = fd_invert(&now, totals, FD_INTEGRAL_MOTOR_PULL) / mass;
    of[FD_MEAN_STEPS] = fd_invert(&so_far, totals, FD_INTEGRAL_STEPS);
    of[FD_MEAN_WORK] = fd_invert(&so_far, totals, FD_INTEGRAL_WORK);
    of[FD_MEAN_WASTED] = fd_invert(&so_far, totals, FD_INTEGRAL_WASTED);
}

/* The masses of the plan's own cells are values to be extrapolated. The finest mesh is kept for
 * the shape within them. */
static fd_status invert_cells(const means_question *asked, const fd_solution *solution,
                              double *masses)
{
    const fd_mesh *mesh = &solution->mesh;
    const size_t parts = (size_t)solution->resolution.parts;
    const bool finest = mesh->count > asked->finest->count;
    if (finest) {
        const fd_status status =
            fd_mesh_build(asked->finest, asked->model, &solution->plan, (int)parts);
        if (status != FD_OK)
            return status;
    }
    fd_inversion now;
    fd_inversion_at(&now, solution, asked->times[0], false);
    memset(masses, 0, mesh->count / parts * sizeof *masses);
    for (size_t cell = 0; cell < mesh->count; cell++) {
        const double mass = fd_invert(&now, fd_row(&solution->totals, (int)cell), FD_INTEGRAL_TIME);
        masses[cell / parts] += mass;
        if (finest)
            asked->finest->cells[cell].mass = mass;
    }
    return FD_OK;
}

static fd_status evaluate(const fd_question *question, const fd_solution *solution, double *values)
{
    const means_question *asked = (const means_question *)question;
    const fd_matrix *totals = &solution->totals;
    fd_matrix sums = {0};
    if (!fd_matrix_reset(&sums, 3, totals->columns))
        return FD_ENOMEM;
    for (int cell = 0; cell < totals->rows; cell++)
        for (int power = 0; power < sums.rows; power++)
            fd_row_add_scaled(fd_row(&sums, power),
                              pow(fd_volume_centre(&solution->mesh.cells[cell]), power),
                              fd_row(totals, cell), totals->columns);
    for (size_t row = 0; row < question->rows; row++)
        invert_means(solution, &sums, asked->times[row], values + row * FD_MEAN_COUNT);
    fd_matrix_free(&sums);
    return asked->finest ? invert_cells(asked, solution, values + FD_MEAN_COUNT) : FD_OK;
}

/* Any other mean that is off by some share of itself counts as a third of that share of the
 * overlap's root mean square. One that is next to nothing is measured against a small natural unit.
 */
static double distance(const fd_question *question, size_t row, const double *a, const double *b)
{
    const fd_model *model = ((const means_question *)question)->model;
    const fd_means one = means_in(a, row), other = means_in(b, row);
    double share = 0;
    for (int i = FD_MEAN_LINKERS; i < FD_MEAN_COUNT; i++) {
        double small = i == FD_MEAN_WORK || i == FD_MEAN_WASTED ? 0.1 * model->kT : 0.1;
        if (i == FD_MEAN_MOTOR_PULL)
            small *= model->kT / fd_held_spread(model);
        share = fd_worse(share, (one.of[i] - other.of[i]) / (fabs(one.of[i]) + small));
    }
    return fd_worse(fd_overlap_distance(&one, &other), share / 3 * fd_means_rms(&one));
}

static double tolerance_of(const fd_question *question, size_t row, const double *values)
{
    const means_question *asked = (const means_question *)question;
    const fd_means means = means_in(values, row);
    const double least = unseen * fd_means_rms(&means);
    const double share = asked->finest ? 0.5 : 1; /* bins add an error of their own */
    const double wanted = fd_means_tolerance(asked->model, &means, asked->tolerance);
    return fmax(share * fmin(wanted, loosest * fd_means_rms(&means)) - least, least);
}

/* A mesh of the cells that the plan's were cut into takes their extrapolated masses. */
static void correct_cells(fd_mesh *mesh, const double *masses, size_t count)
{
    const size_t parts = mesh->count / count;
    for (size_t whole = 0; whole < count; whole++) {
        fd_volume *cells = mesh->cells + whole * parts;
        double missing = masses[whole];
        for (size_t i = 0; i < parts; i++)
            missing -= cells[i].mass;
        for (size_t i = 0; i < parts; i++)
            cells[i].mass += missing / (double)parts;
    }
}

static fd_status solve(means_question *asked, size_t count, fd_means *means)
{
    const fd_model *model = asked->model;
    fd_solution solution = {model, asked->times[0], .last = asked->times[count - 1]};
    fd_status status = fd_refine_begin(&solution);
    const size_t cells = asked->finest ? solution.mesh.count : 0;
    const size_t total = count * FD_MEAN_COUNT + cells;
    asked->question = (fd_question){total, count, evaluate, distance, tolerance_of};

    double *values = calloc(total + count, sizeof *values);
    if (status == FD_OK)
        status =
            values ? fd_refine(&solution, &asked->question, values, values + total) : FD_ENOMEM;
    for (size_t row = 0; status == FD_OK && row < count; row++) {
        means[row] = means_in(values, row);
        const double rms = fd_means_rms(&means[row]);
        means[row].error = values[total + row] + unseen * rms;
        status = means[row].error < useless * rms
                     ? fd_means_check(&means[row], fd_sites(model, model->length),
                                      3 * means[row].error / rms)
                     : FD_ESOLVER;
    }
    if (status == FD_OK && cells > 0)
        correct_cells(asked->finest, values + FD_MEAN_COUNT, cells);
    free(values);
    fd_solution_free(&solution);
    return status;
}

bool fd_active_shares(double first, double last)
{
    return isinf(last) ? isinf(first) : last <= 256 * first;
}

fd_status fd_active_means(const fd_model *model, const double *times, size_t count,
                          const fd_master_options *options, fd_means *means)
{
    means_question asked = {.model = model, .times = times, .tolerance = options->tolerance};
    return solve(&asked, count, means);
}

fd_status fd_active_distribution(const fd_model *model, double t, double tolerance, fd_means *means,
                                 fd_mesh *mesh)
{
    means_question asked = {.model = model, .times = &t, .tolerance = tolerance, .finest = mesh};
    return solve(&asked, 1, means);
}
