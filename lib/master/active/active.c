#include "master/active/active.h"

#include "master/active/refine.h"

/* No check sees the tails that the mesh leaves out, so each error includes this share of the root
 * mean square. */
static const double unseen = 2e-6;

/* As shares of the root mean square: the most error that is aimed at, whatever was asked, and that
 * with which a result is no result. */
static const double loosest = 0.03, useless = 0.1;

/* Any other mean may be off by this many times the share that the overlap is. One below
 * `next_to_nothing`, in its natural unit, is measured against that. */
static const double others_leeway = 3, next_to_nothing = 0.1;

/* Below this share of the root mean square, a spread means that all runs move in step. That acts
 * like a delay, which is hard on a contour. */
static const double narrow = 0.04;

/* Bins add an error of their own, so the cells get this share of the tolerance. */
static const double share_before_bins = 0.5;

/* Times may share a solve if they are within this ratio, and if solving them apart would take this
 * many times the work. That allows for a contour which turns out to need more nodes. */
static const double widest_ratio = 32, least_saving = 2;

/* Work that grows by less than this power of t shows a pair that has all but come to rest. Its
 * contour seldom needs more nodes, so a smaller saving will do. */
static const double resting_power = 0.15, least_saving_at_rest = 1.35;

/* With fewer times than this, neither saving is reached. */
enum { FEWEST_SHARING = 6 };

/* A row for each time has the means. If the cells are wanted, their masses follow. */
typedef struct {
    fd_functional functional;
    const fd_problem *problem;
    const double *times;
    double tolerance;
    fd_mesh *finest; /* if the cells are wanted: the finest mesh so far, with its masses */
} wanted_means;

static fd_means means_in(const double *values)
{
    fd_means means = {0};
    memcpy(means.of, values, sizeof means.of);
    return means;
}

/* `sums` has the totals of all cells together. */
static void invert_means(const fd_solution *solution, const fd_transform *sums, double t,
                         double *of)
{
    fd_inversion now, so_far;
    fd_inversion_at(&now, solution, t, false);
    fd_inversion_at(&so_far, solution, t, true);

    /* The mass is 1 but for the contour's error, which the other means largely share. */
    const double mass = fd_invert(&now, sums, FD_TOTAL_TIME);
    const double shift = fd_invert(&now, sums, FD_TOTAL_SHIFT) / mass;
    of[FD_MEAN_SHIFT] = shift;
    of[FD_MEAN_VARIANCE] = fd_invert(&now, sums, FD_TOTAL_SQUARE) / mass - shift * shift;
    of[FD_MEAN_LOCKED] = fd_invert(&now, sums, FD_TOTAL_LOCKED) / mass;
    of[FD_MEAN_AT_ENDS] = fd_invert(&now, sums, FD_TOTAL_AT_ENDS) / mass;
    of[FD_MEAN_LINKERS] = fd_invert(&now, sums, FD_TOTAL_TIME + FD_INTEGRAL_LINKERS) / mass;
    of[FD_MEAN_MOTOR_BOUND] = fd_invert(&now, sums, FD_TOTAL_TIME + FD_INTEGRAL_MOTOR_BOUND) / mass;
    of[FD_MEAN_MOTOR_PULL] = fd_invert(&now, sums, FD_TOTAL_TIME + FD_INTEGRAL_MOTOR_PULL) / mass;
    of[FD_MEAN_STEPS] = fd_invert(&so_far, sums, FD_TOTAL_TIME + FD_INTEGRAL_STEPS);
    of[FD_MEAN_WORK] = fd_invert(&so_far, sums, FD_TOTAL_TIME + FD_INTEGRAL_WORK);
    of[FD_MEAN_WASTED] = fd_invert(&so_far, sums, FD_TOTAL_TIME + FD_INTEGRAL_WASTED);
}

/* The masses of the plan's own cells are values to be extrapolated. The finest mesh is kept for
 * the shape within them. */
static fd_status invert_cells(const wanted_means *wanted, const fd_solution *solution,
                              double *masses)
{
    const fd_mesh *mesh = &solution->mesh;
    const size_t parts = (size_t)solution->resolution.parts;
    const bool finest = mesh->count > wanted->finest->count;
    if (finest) {
        const fd_status status = fd_mesh_build(wanted->finest, wanted->problem->model,
                                               &wanted->problem->plan, (int)parts);
        if (status != FD_OK)
            return status;
    }
    fd_inversion now;
    fd_inversion_at(&now, solution, wanted->times[0], false);
    memset(masses, 0, mesh->count / parts * sizeof *masses);
    for (size_t cell = 0; cell < mesh->count; cell++) {
        const double mass = fd_invert(&now, fd_row(&solution->totals, (int)cell), FD_TOTAL_TIME);
        masses[cell / parts] += mass;
        if (finest)
            wanted->finest->cells[cell].mass = mass;
    }
    return FD_OK;
}

static fd_status evaluate(const fd_functional *self, const fd_solution *solution, double *values)
{
    const wanted_means *wanted = (const wanted_means *)self;
    const fd_matrix *totals = &solution->totals;
    fd_matrix sums = {0};
    if (!fd_matrix_reset(&sums, 1, totals->columns))
        return FD_ENOMEM;
    for (int row = 0; row < totals->rows; row++)
        fd_row_add_scaled(sums.at, 1, fd_row(totals, row), totals->columns);
    for (size_t row = 0; row < self->rows; row++)
        invert_means(solution, sums.at, wanted->times[row], values + row * self->width);
    fd_matrix_free(&sums);
    return wanted->finest ? invert_cells(wanted, solution, values + FD_MEAN_COUNT) : FD_OK;
}

/* The steps of a weak motor gain and lose work in turn, so their sum is judged by their number. */
static double natural_unit(const fd_model *model, const fd_means *means, int mean)
{
    if (mean == FD_MEAN_WORK)
        return model->kT * (1 + fabs(means->of[FD_MEAN_STEPS]));
    if (mean == FD_MEAN_WASTED)
        return model->kT;
    return mean == FD_MEAN_MOTOR_PULL ? model->kT / fd_held_spread(model) : 1;
}

/* In nm. The other means count by their relative errors, as shares of the root mean square. */
static double distance(const fd_functional *self, const double *a, const double *b)
{
    const fd_problem *problem = ((const wanted_means *)self)->problem;
    const fd_means one = means_in(a), other = means_in(b);
    double share = 0;
    for (int i = FD_MEAN_LINKERS; i <= (problem->energy ? FD_MEAN_WASTED : FD_MEAN_LOCKED); i++) {
        const double small = next_to_nothing * natural_unit(problem->model, &one, i);
        share = fd_worse(share, (one.of[i] - other.of[i]) / (fabs(one.of[i]) + small));
    }
    return fd_worse(fd_overlap_distance(&one, &other), share / others_leeway * fd_means_rms(&one));
}

static double tolerance_of(const fd_functional *self, const double *values)
{
    const wanted_means *wanted = (const wanted_means *)self;
    const fd_means means = means_in(values);
    const double rms = fd_means_rms(&means), share = wanted->finest ? share_before_bins : 1;
    const double asked = fd_means_tolerance(wanted->problem->model, &means, wanted->tolerance);
    return fmax(share * fmin(asked, loosest * rms) - unseen * rms, unseen * rms);
}

static double usual_tolerance(const fd_functional *self, const double *values)
{
    const fd_means means = means_in(values);
    return fd_means_tolerance(((const wanted_means *)self)->problem->model, &means, 0);
}

static bool is_narrow(const double *values)
{
    const fd_means means = means_in(values);
    return means.of[FD_MEAN_VARIANCE] < pow(narrow * fd_means_rms(&means), 2);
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

/* The problem has its plan. `cells` is NULL, or holds the plan's own mesh. */
static fd_status solve(const fd_problem *problem, const double *times, size_t count,
                       const fd_master_options *options, fd_means *means, fd_mesh *cells)
{
    const size_t masses = cells ? cells->count : 0, width = FD_MEAN_COUNT + masses;
    const wanted_means wanted = {
        {count, width, evaluate, distance, tolerance_of, usual_tolerance, is_narrow},
        problem,
        times,
        options->tolerance,
        cells};
    double *values = calloc(count * (width + 1), sizeof *values);
    if (!values)
        return FD_ENOMEM;
    double *errors = values + count * width;
    fd_status status = fd_refine(problem, &wanted.functional, options->runner, values, errors);
    for (size_t row = 0; status == FD_OK && row < count; row++) {
        means[row] = means_in(values + row * width);
        const double rms = fd_means_rms(&means[row]);
        means[row].error = errors[row] + unseen * rms;
        status = means[row].error < useless * rms
                     ? fd_means_check(&means[row], fd_sites(problem->model, problem->model->length),
                                      others_leeway * means[row].error / rms)
                     : FD_ESOLVER;
    }
    if (status == FD_OK && masses > 0)
        correct_cells(cells, values + FD_MEAN_COUNT, masses);
    free(values);
    return status;
}

/* Whether one solve for all these times is well worth it. If so, the problem has its plan. The work
 * of each time alone is taken to be a power of t, through that of the first and the last. */
static bool pays_to_share(fd_problem *shared, const double *times, size_t count)
{
    fd_problem first = {shared->model, .first = shared->first, .last = shared->first};
    if (count < FEWEST_SHARING || shared->first == shared->last ||
        fd_refine_plan(&first) != FD_OK || fd_refine_plan(shared) != FD_OK)
        return false;
    fd_problem last = *shared;
    last.first = last.last;
    const double at_first = fd_refine_least_work(&first), at_last = fd_refine_least_work(&last);
    const double power = log(at_last / at_first) / log(shared->last / shared->first);
    double apart = 0;
    for (size_t i = 0; i < count; i++)
        apart +=
            i > 0 && times[i] == times[i - 1] ? 0 : at_last * pow(times[i] / shared->last, power);
    const double saving = power < resting_power ? least_saving_at_rest : least_saving;
    return apart >= saving * fd_refine_least_work(shared);
}

static fd_status solve_apart(const fd_model *model, const double *times, size_t count,
                             const fd_master_options *options, fd_means *means)
{
    fd_status status = FD_OK;
    for (size_t i = count; status == FD_OK && i-- > 0;) {
        fd_problem alone = {model, times[i], times[i], .energy = options->energy};
        if (i + 1 < count && times[i] == times[i + 1])
            means[i] = means[i + 1];
        else if ((status = fd_refine_plan(&alone)) == FD_OK)
            status = solve(&alone, &times[i], 1, options, &means[i], NULL);
    }
    return status;
}

/* The latest times go first, since they cost most and gain most by sharing. */
fd_status fd_active_means(const fd_model *model, const double *times, size_t count,
                          const fd_master_options *options, fd_means *means)
{
    fd_status status = FD_OK;
    for (size_t end = count, first; status == FD_OK && end > 0; end = first) {
        for (first = end - 1; first > 0 && times[first - 1] >= times[end - 1] / widest_ratio;)
            first--;
        fd_problem shared = {model, times[first], times[end - 1], .energy = options->energy};
        const size_t near = end - first;
        if (!pays_to_share(&shared, times + first, near) ||
            solve(&shared, times + first, near, options, means + first, NULL) != FD_OK)
            status = solve_apart(model, times + first, near, options, means + first);
    }
    return status;
}

fd_status fd_active_distribution(const fd_model *model, double t, double tolerance, fd_means *means,
                                 fd_mesh *mesh)
{
    fd_problem problem = {model, t, t, .detail = FD_WANT_CELLS};
    fd_status status = fd_refine_plan(&problem);
    if (status == FD_OK)
        status = fd_mesh_build(mesh, model, &problem.plan, 1);
    return status == FD_OK
               ? solve(&problem, &t, 1, &(fd_master_options){.tolerance = tolerance}, means, mesh)
               : status;
}
