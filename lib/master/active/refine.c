/* The steps of fd_refine:
 *
 * 1. Solve on the latest three or four meshes of a series, each finer than the one before.
 * 2. Extrapolate to cells of no size (Richardson 1911, Phil. Trans. R. Soc. A 210, 307). With each
 *    cell cut into p parts, and then into q, that is (q^2 f(q) - p^2 f(p)) / (q^2 - p^2).
 * 3. The error of the cells follows from how far that is from an extrapolation of the other meshes.
 * 4. All other errors follow from a check: a solve on one coarse mesh with twice as many nodes for
 *    the motor, wider cuts of rare states, and another contour.
 * 5. Keep each row if its error is the least so far, and stop if all are within their tolerance.
 * 6. Refine whatever causes most of the error, and go back to 1.
 *
 * Only step 5 looks at the tolerance. So a tighter one goes further along the same path, and never
 * ends with a larger error. */
#include "master/active/refine.h"

#include "base/array.h"
#include "master/active/reach.h"
#include "master/mesh/means.h"

/* Operations for all the solves of one problem, which is about a minute. The rough solve that finds
 * the reach may take this share. */
static const double most_work = 1.2e12, rough_share = 0.05;

/* A step of more standard deviations of a held pair than this needs too many nodes. */
static const double longest_step = 1e4;

/* The series of meshes. */
static const int parts_by_level[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};
enum { FIRST_LEVEL = 2, LAST_LEVEL = FD_COUNT(parts_by_level) - 1 };

/* The rate laws have corners, which make convergence irregular, so two results can agree by chance.
 * Hence the difference of two extrapolations and that of the check are multiplied by these, a share
 * of the extrapolation itself is added, and the cells' error is never taken to fall further in one
 * level than the last share. tests/bench/errors.sh shows whether that is enough. */
static const double cell_safety = 3, check_safety = 2.5, extrapolation_share = 1.0 / 3,
                    least_fall = 0.2;

/* A cause of error is refined if it is at least this share of the largest. Only the motor's nodes
 * and the contour must be the largest, since all meshes are then solved again. */
static const double worth_refining = 1.0 / 3;

/* So many rounds that gain nothing show that rounding has taken over. */
enum { MOST_IDLE_ROUNDS = 4 };

/* Of the stencil that puts a motor on the nodes. */
enum { FIRST_ORDER = 4, ORDER_STEP = 2 };

/* A hyperbola errs by about exp(-exponent). For times that differ by a factor R, it takes about
 * (3 + ln R) / 4.3 nodes for each unit of that. The figure here has some to spare, which keep it
 * clear of the complex poles of a motor that walks. */
static const double one_time_exponent = 15, many_times_exponent = 11, nodes_per_exponent = 0.3;
static const double exponent_step = 2, largest_exponent = 26;

/* A hyperbola starts with an error of at most this share of the usual tolerance, unless that takes
 * more rounds than this. */
static const double contour_share = 0.15;
enum { MOST_CONTOUR_ROUNDS = 5 };

typedef struct {
    fd_solves solves;
    fd_resolution base;     /* but for its parts */
    int level, check_level; /* of the finest mesh, and of the check's */

    /* The latest estimate. Its errors here are of the worst row, in usual tolerances. */
    double *values, *other_values, *least_cell_errors, *cell_errors;
    double cell_error, check_error;

    double *moved; /* room for one row */
} refinement;

static fd_resolution first_resolution(const fd_problem *problem)
{
    fd_resolution first = {1, fd_fewest_per_step(problem->model), FIRST_ORDER, 1, 0, false};
    if (problem->first < problem->last) {
        first.exponent = many_times_exponent;
        const double nodes =
            nodes_per_exponent * first.exponent * (3 + log(problem->last / problem->first));
        first.batches = (int)ceil(nodes / FD_NODES);
    } else if (problem->detail == FD_WANT_CELLS && isfinite(problem->last)) {
        /* The pair reaches a cell after a delay, which needs a wider berth than the means do. */
        first.exponent = one_time_exponent;
        first.batches = 2;
    }
    return first;
}

static fd_resolution on_level(fd_resolution at, int level)
{
    at.parts = parts_by_level[level < 0 ? 0 : level < LAST_LEVEL ? level : LAST_LEVEL];
    return at;
}

static fd_resolution with_finer_nodes(fd_resolution at)
{
    at.per_step *= 2;
    if (at.order < FD_MAX_ORDER)
        at.order += ORDER_STEP;
    return at;
}

static fd_resolution with_other_contour(fd_resolution at)
{
    at.other_contour = true;
    return at;
}

static fd_resolution with_longer_contour(fd_resolution at)
{
    at.exponent =
        at.batches == 1 ? one_time_exponent : fmin(at.exponent + exponent_step, largest_exponent);
    at.batches += (at.batches + 1) / 2;
    return at;
}

static fd_resolution check_of(fd_resolution at)
{
    return with_other_contour(with_finer_nodes(at));
}

double fd_refine_least_work(const fd_problem *problem)
{
    const fd_resolution first = first_resolution(problem);
    double work = fd_solution_work(problem, check_of(first));
    for (int level = 0; level <= FIRST_LEVEL; level++)
        work += fd_solution_work(problem, on_level(first, level));
    return work;
}

fd_status fd_refine_check(const fd_model *model, double t)
{
    /* However strong the binding, the mesh has a few cells about the start. */
    const double spread = fd_free_spread(model, t);
    const double width = fmin(fmin(fd_held_spread(model), spread), model->spacing);
    if (!isnormal(width * width) || !isnormal(spread * spread))
        return FD_ERANGE;
    if (model->motor != 0 && !(model->step / fd_held_spread(model) < longest_step))
        return FD_ESIZE;
    const fd_problem few = {model, t, t, .plan = {{-2 * width, 2 * width}, width, false}};
    return fd_refine_least_work(&few) <= most_work ? FD_OK : FD_ESIZE;
}

fd_status fd_refine_plan(fd_problem *problem)
{
    fd_status status = fd_refine_check(problem->model, problem->last);
    if (status == FD_OK)
        status = fd_reach_plan(problem->model, problem->first, problem->last,
                               rough_share * most_work, &problem->plan);
    return status == FD_OK && !(fd_refine_least_work(problem) <= most_work) ? FD_ESIZE : status;
}

/* Step 1, and the solves of step 4. */
static fd_status solve_round(refinement *state)
{
    const fd_resolution base = state->base, checked = on_level(base, state->check_level);
    const int level = state->level;
    const fd_resolution needed[] = {on_level(base, level),
                                    on_level(base, level - 1),
                                    on_level(base, level - 2),
                                    on_level(base, level - 3),
                                    checked,
                                    check_of(checked)};
    _Static_assert(FD_COUNT(needed) <= FD_MOST_AT_ONCE, "room for a whole round");
    return fd_solves_add(&state->solves, needed, FD_COUNT(needed));
}

/* Step 2, from a level and the one two below it: nearer ones would magnify the irregular part. */
static void extrapolate(const refinement *state, int level, double *values)
{
    const fd_functional *wanted = state->solves.wanted;
    const fd_resolution low = on_level(state->base, level - 2), high = on_level(state->base, level);
    const double *coarse = fd_solves_at(&state->solves, low),
                 *fine = fd_solves_at(&state->solves, high);
    const double p2 = low.parts * low.parts, q2 = high.parts * high.parts;
    for (size_t i = 0; i < wanted->rows * wanted->width; i++)
        values[i] = (q2 * fine[i] - p2 * coarse[i]) / (q2 - p2);
}

/* How far a row of `values` would move by so many times the difference of two other results. The
 * distance is not linear: a change of the variance matters more to a narrow distribution than to
 * the wider one of a coarse mesh. */
static double error_from(const refinement *state, size_t row, const double *values, double times,
                         const double *one, const double *other)
{
    const fd_functional *wanted = state->solves.wanted;
    const size_t first = row * wanted->width;
    double error = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
        for (size_t i = 0; i < wanted->width; i++)
            state->moved[i] =
                values[first + i] + sign * times * (one[first + i] - other[first + i]);
        error = fd_worse(error, wanted->distance(wanted, values + first, state->moved));
    }
    return error;
}

/* Step 3. */
static double cell_error_of(const refinement *state, size_t row)
{
    const double *values = state->values;
    const double *finest = fd_solves_at(&state->solves, on_level(state->base, state->level));
    const double error = error_from(state, row, values, cell_safety, values, state->other_values) +
                         error_from(state, row, values, extrapolation_share, values, finest);
    return fd_worse(state->least_cell_errors[row], error);
}

/* Step 4. */
static double check_error_of(const refinement *state, size_t row)
{
    const fd_resolution checked = on_level(state->base, state->check_level);
    return error_from(state, row, state->values, check_safety,
                      fd_solves_at(&state->solves, checked),
                      fd_solves_at(&state->solves, check_of(checked)));
}

/* Steps 2 to 5. Returns whether every row is within its tolerance. */
static bool estimate(refinement *state, double *best, double *best_errors)
{
    const fd_functional *wanted = state->solves.wanted;
    extrapolate(state, state->level, state->values);
    extrapolate(state, state->level - 1, state->other_values);
    state->cell_error = state->check_error = 0;
    bool within = true;
    for (size_t row = 0; row < wanted->rows; row++) {
        const double *values = state->values + row * wanted->width;
        const double cells = state->cell_errors[row] = cell_error_of(state, row);
        const double check = check_error_of(state, row);
        const double usual = wanted->usual_tolerance(wanted, values);
        state->cell_error = fd_worse(state->cell_error, cells / usual);
        state->check_error = fd_worse(state->check_error, check / usual);
        if (cells + check <= best_errors[row]) {
            best_errors[row] = cells + check;
            memcpy(best + row * wanted->width, values, wanted->width * sizeof *best);
        }
        within &= best_errors[row] <= wanted->tolerance(wanted, best + row * wanted->width);
    }
    return within;
}

/* The error of the contour alone, in the worst row and in usual tolerances. It is that of the
 * latest estimate if there is one, and else that of the coarsest mesh. */
static fd_status find_contour_error(refinement *state, const double *latest, double *error)
{
    const fd_functional *wanted = state->solves.wanted;
    const fd_resolution pair[] = {on_level(state->base, 0),
                                  with_other_contour(on_level(state->base, 0))};
    *error = 0;
    if (isinf(state->solves.problem->last))
        return FD_OK;
    const fd_status status = fd_solves_add(&state->solves, pair, FD_COUNT(pair));
    const double *one = fd_solves_at(&state->solves, pair[0]),
                 *other = fd_solves_at(&state->solves, pair[1]);
    const double *values = latest ? latest : one;
    for (size_t row = 0; status == FD_OK && row < wanted->rows; row++)
        *error =
            fd_worse(*error, error_from(state, row, values, check_safety, one, other) /
                                 wanted->usual_tolerance(wanted, values + row * wanted->width));
    return status;
}

/* Lengthens the contour until another agrees with it on the coarsest mesh. `latest` is as above. */
static fd_status settle_contour(refinement *state, const double *latest)
{
    for (int round = 0; round < MOST_CONTOUR_ROUNDS; round++) {
        double error;
        const fd_status status = find_contour_error(state, latest, &error);
        if (status != FD_OK || error <= contour_share)
            return status;
        state->base = with_longer_contour(state->base);
    }
    return FD_OK;
}

/* A contour for many times, or for the cycles of far bins, is often too short, which is cheaper to
 * find out before the round. If the results show it to be at risk, it is tested after the round. */
static fd_status solve_first_round(refinement *state)
{
    const fd_problem *problem = state->solves.problem;
    const fd_functional *wanted = state->solves.wanted;
    const bool doubtful = problem->first < problem->last || problem->detail == FD_WANT_CYCLES;
    fd_status status = doubtful ? settle_contour(state, NULL) : FD_OK;
    if (status == FD_OK)
        status = solve_round(state);
    if (status != FD_OK || doubtful)
        return status;
    const fd_resolution affordable = state->base;
    extrapolate(state, state->level, state->values);
    if (wanted->needs_contour_test(state->values))
        status = settle_contour(state, state->values);
    if (status == FD_OK)
        status = solve_round(state);
    if (status == FD_ESIZE)
        state->base = affordable;
    return status == FD_ESIZE ? FD_OK : status;
}

static bool check_can_move(const refinement *state)
{
    return state->check_level < state->level - 1;
}

/* The check can differ just because its cells are coarse, so it first moves to the second finest
 * mesh. If it is there already, the contour or the motor's nodes are at fault. */
static fd_status refine_checked(refinement *state)
{
    if (check_can_move(state)) {
        state->check_level = state->level - 1;
        return FD_OK;
    }
    double contour_error;
    const fd_status status = find_contour_error(state, state->values, &contour_error);
    const bool contour = contour_error >= worth_refining * state->check_error;
    state->base = contour ? with_longer_contour(state->base) : with_finer_nodes(state->base);
    return status;
}

static void refine_cells(refinement *state)
{
    state->level++;
    for (size_t row = 0; row < state->solves.wanted->rows; row++)
        state->least_cell_errors[row] =
            isfinite(state->cell_errors[row]) ? least_fall * state->cell_errors[row] : 0;
}

/* Step 6. FD_ESIZE if there is nothing finer. */
static fd_status refine_worst(refinement *state)
{
    const double least = worth_refining * fmax(state->cell_error, state->check_error);
    const bool cells = state->cell_error >= least && state->level < LAST_LEVEL;
    const bool checked = state->check_error >= (check_can_move(state) ? least : state->cell_error);
    const fd_status status = checked ? refine_checked(state) : FD_OK;
    if (cells)
        refine_cells(state);
    return cells || checked ? status : FD_ESIZE;
}

static fd_status refine_all(refinement *state, double *values, double *errors)
{
    fd_status status = solve_first_round(state);
    if (status != FD_OK)
        return status;
    double before = INFINITY;
    for (int idle = 0; status == FD_OK && !estimate(state, values, errors);) {
        const double error = state->cell_error + state->check_error;
        idle += !(error < before);
        before = error;
        status = idle < MOST_IDLE_ROUNDS ? refine_worst(state) : FD_ESIZE;
        if (status == FD_OK)
            status = solve_round(state);
    }
    return status == FD_ESIZE ? FD_OK : status;
}

fd_status fd_refine(const fd_problem *problem, const fd_functional *wanted, fd_task_runner *runner,
                    double *values, double *errors)
{
    const size_t count = wanted->rows * wanted->width;
    double *memory = calloc(2 * (count + wanted->rows) + wanted->width, sizeof *memory);
    if (!memory)
        return FD_ENOMEM;
    refinement state = {.solves = {problem, wanted, runner, .work_left = most_work},
                        .base = first_resolution(problem),
                        .level = FIRST_LEVEL,
                        .values = memory,
                        .other_values = memory + count,
                        .cell_errors = memory + 2 * count,
                        .least_cell_errors = memory + 2 * count + wanted->rows,
                        .moved = memory + 2 * (count + wanted->rows)};
    for (size_t row = 0; row < wanted->rows; row++)
        errors[row] = INFINITY;
    const fd_status status = refine_all(&state, values, errors);
    fd_solves_free(&state.solves);
    free(memory);
    return status;
}
