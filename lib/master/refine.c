/* Richardson extrapolation (Richardson 1911, Phil. Trans. R. Soc. A 210, 307) in the size of the
 * cells. With each cut into p parts, and then into q,
 *
 *     f(inf) = (q^2 f(q) - p^2 f(p)) / (q^2 - p^2) + O(1 / q^3).
 *
 * The error has two terms. That of the cells is the change from the estimate before. That of all
 * the rest comes from a probe: a solve on the same cells with finer nodes for the motor, wider cuts
 * and a contour of another shape. Those errors hardly depend on the cells, so a coarse mesh does.
 */
#include "master/refine.h"

#include "base/array.h"
#include "master/block_thomas.h"
#include "master/means.h"
#include "master/reach.h"

/* Operations for all the solves of one question, which is about a minute. The rough solve that
 * finds the reach may take this share. */
static const double most_work = 8e11, rough_share = 0.05;

static const int parts_by_level[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};

typedef struct {
    fd_solution *solution;
    const fd_question *question;
    double work_left;
    fd_resolution base;

    /* Values: on the last two meshes, extrapolated from them, and two to spare. */
    double *coarse, *fine, *best, *other, *probe;
    int coarse_parts, fine_parts;
    double *cell_errors, *probe_errors;
} refinement;

/* A contour for times that differ by a factor R gains about 4.3 / (3 + ln R) of exponent for each
 * node. A half more keeps it clear of the singularities. */
static fd_resolution coarsest(const fd_solution *solution)
{
    const double exponent = 15, span = log(solution->last / solution->first);
    const double nodes = span == 0 ? 8 : exponent * (3 + span) / 4.3 * 1.1;
    return (fd_resolution){1, fd_fewest_per_step(solution->model), 4,
                           isinf(solution->last) ? 1 : (int)ceil(nodes / FD_NODES), exponent};
}

static fd_resolution with_finer_nodes(const fd_model *model, fd_resolution at)
{
    const bool coarse = model->step / at.per_step > fd_held_spread(model) / (at.order - 2);
    if (coarse || at.order == FD_MAX_ORDER)
        at.per_step *= 2;
    if (at.order < FD_MAX_ORDER)
        at.order += 2;
    return at;
}

/* It gives up some accuracy for a wider berth. */
static fd_resolution with_other_contour(fd_resolution at)
{
    at.exponent *= 0.85;
    return at;
}

static fd_resolution with_more_nodes(fd_resolution at)
{
    at.batches += (at.batches + 1) / 2;
    at.exponent = fmin(at.exponent + 2, 26);
    return at;
}

static fd_resolution with_parts(fd_resolution at, int parts)
{
    at.parts = parts;
    return at;
}

static fd_resolution probe_of(const fd_model *model, fd_resolution at)
{
    return with_other_contour(with_finer_nodes(model, at));
}

/* The least that gives a result and its error: two meshes and a probe. */
static double least_work(fd_solution *solution, fd_resolution base)
{
    const double work = fd_solution_prepare(solution, probe_of(solution->model, base)) +
                        fd_solution_prepare(solution, with_parts(base, 2));
    return work + fd_solution_prepare(solution, base);
}

fd_status fd_refine_check(const fd_model *model, double t)
{
    /* However strong the binding, the mesh has a few cells about the start. */
    const double spread = fd_free_spread(model, t);
    const double width = fmin(fmin(fd_held_spread(model), spread), model->spacing);
    if (!isnormal(width * width) || !isnormal(spread * spread))
        return FD_ERANGE;
    if (model->motor != 0 && !(model->step / fd_held_spread(model) < 1e4))
        return FD_ESIZE;
    fd_solution few = {model, t, t, .plan = {{-2 * width, 2 * width}, width, false}};
    const double work = least_work(&few, coarsest(&few));
    fd_solution_free(&few);
    return work <= most_work ? FD_OK : FD_ESIZE;
}

fd_status fd_refine_begin(fd_solution *solution)
{
    fd_status status = fd_refine_check(solution->model, solution->last);
    if (status == FD_OK)
        status = fd_reach_plan(solution->model, solution->first, solution->last,
                               rough_share * most_work, &solution->plan);
    if (status == FD_OK && !(least_work(solution, coarsest(solution)) <= most_work))
        status = FD_ESIZE;
    return status;
}

/* FD_ESIZE if it is not affordable, and then the values are untouched. */
static fd_status evaluate(refinement *state, fd_resolution at, double *values)
{
    const double work = fd_solution_prepare(state->solution, at);
    if (!(work <= state->work_left))
        return FD_ESIZE;
    state->work_left -= work;
    const fd_status status = fd_solution_solve(state->solution);
    return status == FD_OK ? state->question->evaluate(state->question, state->solution, values)
                           : status;
}

/* The largest distance of a row, in units of its tolerance. It fills `errors` if given. */
static double compare(const refinement *state, const double *a, const double *b, double *errors)
{
    const fd_question *question = state->question;
    double worst = 0;
    for (size_t row = 0; row < question->rows; row++) {
        const double distance = question->distance(question, row, a, b);
        worst = fd_worse(worst, distance / question->tolerance(question, row, a));
        if (errors)
            errors[row] = distance;
    }
    return worst;
}

/* Whether each row's error is within its tolerance, with at most this share for the probe. */
static bool is_within(const refinement *state, double probe_share)
{
    const fd_question *question = state->question;
    for (size_t row = 0; row < question->rows; row++) {
        const double tolerance = question->tolerance(question, row, state->best);
        if (!(state->cell_errors[row] + fmin(state->probe_errors[row], probe_share * tolerance) <=
              tolerance))
            return false;
    }
    return true;
}

/* Solves the coarsest mesh and probes it. If they differ, the contour may be to blame. */
static fd_status start(refinement *state)
{
    const fd_model *model = state->solution->model;
    fd_status status = evaluate(state, state->base, state->fine);
    if (status == FD_OK)
        status = evaluate(state, probe_of(model, state->base), state->probe);
    if (status != FD_OK || compare(state, state->fine, state->probe, state->probe_errors) < 0.5 ||
        isinf(state->solution->last))
        return status;

    const int batches = state->base.batches;
    while ((status = evaluate(state, with_other_contour(state->base), state->other)) == FD_OK &&
           compare(state, state->fine, state->other, NULL) > 0.2 &&
           state->base.batches < 6 * batches) {
        state->base = with_more_nodes(state->base);
        if ((status = evaluate(state, state->base, state->fine)) != FD_OK)
            return status;
    }
    if (status == FD_OK && state->base.batches > batches &&
        (status = evaluate(state, probe_of(model, state->base), state->probe)) == FD_OK)
        compare(state, state->fine, state->probe, state->probe_errors);
    return status;
}

/* To be safe from a chance agreement, an error is never taken to fall more than twentyfold. */
static fd_status add_level(refinement *state, int level)
{
    const fd_question *question = state->question;
    const int p = parts_by_level[level - 1], q = parts_by_level[level];
    const fd_status status = evaluate(state, with_parts(state->base, q), state->probe);
    if (status != FD_OK)
        return status;
    for (size_t i = 0; i < question->values; i++) {
        const double coarse = state->coarse[i] = state->fine[i];
        const double fine = state->fine[i] = state->probe[i];
        state->other[i] = level > 1 ? state->best[i] : coarse;
        state->best[i] = (q * q * fine - p * p * coarse) / (q * q - p * p);
    }
    state->coarse_parts = p;
    state->fine_parts = q;
    for (size_t row = 0; row < question->rows; row++) {
        const double before = level > 1 ? state->cell_errors[row] : INFINITY;
        state->cell_errors[row] = fmax(question->distance(question, row, state->best, state->other),
                                       isfinite(before) ? before / 20 : 0);
    }
    return FD_OK;
}

/* The coarsest mesh can make the probe differ for no good reason, so it gets a second try. */
static fd_status probe_again(refinement *state)
{
    const bool on_coarse = state->coarse_parts > 1;
    const fd_resolution at =
        with_parts(state->base, on_coarse ? state->coarse_parts : state->fine_parts);
    const fd_status status = evaluate(state, probe_of(state->solution->model, at), state->probe);
    if (status == FD_OK)
        compare(state, on_coarse ? state->coarse : state->fine, state->probe, state->probe_errors);
    return status;
}

/* Refines the cells alone. FD_ESIZE means that it has no result. */
static fd_status refine_cells(refinement *state)
{
    fd_status status = start(state);
    if (status == FD_OK)
        status = add_level(state, 1);
    if (status != FD_OK)
        return status;
    for (int level = 2;
         status == FD_OK && level < (int)FD_COUNT(parts_by_level) && !is_within(state, 0.5);
         level++)
        status = add_level(state, level);
    if (status != FD_ENOMEM && !is_within(state, 1))
        status = probe_again(state);
    return status == FD_ESIZE ? FD_OK : status;
}

static double worst_of(const refinement *state)
{
    const fd_question *question = state->question;
    double worst = 0;
    for (size_t row = 0; row < question->rows; row++)
        worst = fd_worse(worst, (state->cell_errors[row] + state->probe_errors[row]) /
                                    question->tolerance(question, row, state->best));
    return worst;
}

/* Starts again with finer nodes for as long as those are at fault, and that helps. */
static fd_status refine_all(refinement *state, double *values, double *errors)
{
    const fd_question *question = state->question;
    fd_status status = refine_cells(state);
    for (double worst = NAN; status == FD_OK && !(worst_of(state) >= worst);) {
        worst = worst_of(state);
        memcpy(values, state->best, question->values * sizeof *values);
        for (size_t row = 0; row < question->rows; row++)
            errors[row] = state->cell_errors[row] + state->probe_errors[row];
        state->base = with_finer_nodes(state->solution->model, state->base);
        if (worst <= 1 || !is_within(state, 0.5) ||
            least_work(state->solution, state->base) > state->work_left)
            break;
        if ((status = refine_cells(state)) == FD_ESIZE)
            return FD_OK;
    }
    return status;
}

fd_status fd_refine(fd_solution *solution, const fd_question *question, double *values,
                    double *errors)
{
    const size_t count = question->values;
    double *memory = calloc(5 * count + 2 * question->rows, sizeof *memory);
    if (!memory)
        return FD_ENOMEM;
    refinement state = {.solution = solution,
                        .question = question,
                        .work_left = most_work,
                        .base = coarsest(solution),
                        .coarse = memory,
                        .fine = memory + count,
                        .best = memory + 2 * count,
                        .other = memory + 3 * count,
                        .probe = memory + 4 * count,
                        .cell_errors = memory + 5 * count,
                        .probe_errors = memory + 5 * count + question->rows};
    const fd_status status = refine_all(&state, values, errors);
    free(memory);
    return status;
}
