/* Richardson extrapolation (Richardson 1911, Phil. Trans. R. Soc. A 210, 307) in the size of the
 * cells. With each cut into p parts, and then into q,
 *
 *     f(inf) = (q^2 f(q) - p^2 f(p)) / (q^2 - p^2) + O(1 / q^3).
 *
 * The error has two terms. That of the cells is the change from the estimate before. That of all
 * the rest comes from a probe: a solve on the same cells with finer nodes for the motor, wider cuts
 * and a contour of another shape. Those errors hardly depend on the cells, so a coarse mesh does.
 */
#include "master/active/refine.h"

#include "base/array.h"
#include "master/active/block_thomas.h"
#include "master/active/reach.h"
#include "master/mesh/means.h"

/* Operations for all the solves of one question, which is about a minute. The rough solve that
 * finds the reach may take this share. */
static const double most_work = 8e11, rough_share = 0.05;

static const int parts_by_level[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};

/* The share of the tolerance that the probe may take before the nodes are made finer. */
static const double probe_share = 0.8;

typedef struct {
    fd_solution *solution;
    const fd_question *question;
    double work_left;
    fd_resolution base;
    int level; /* of the finest mesh so far */

    /* Values: on the coarsest mesh, on the finest, extrapolated, and two to spare. */
    double *coarsest, *fine, *best, *other, *spare;
    double *cell_errors, *probe_errors;
} refinement;

/* A contour for times that differ by a factor R gains about 4.3 / (3 + ln R) of exponent for each
 * node. Some more keep it clear of the complex poles of a motor that walks. */
static fd_resolution coarsest(const fd_solution *solution)
{
    const double span = log(solution->last / solution->first), exponent = span > 0 ? 9 : 15;
    const double nodes = span > 0 ? 1.6 * exponent * (3 + span) / 4.3 : 8;
    return (fd_resolution){1, fd_fewest_per_step(solution->model), 4,
                           isinf(solution->last) ? 1 : (int)ceil(nodes / FD_NODES), exponent};
}

static fd_resolution with_finer_nodes(const fd_solution *solution, fd_resolution at)
{
    const fd_model *model = solution->model;
    const bool coarse = model->step / at.per_step > fd_held_spread(model) / (at.order - 2);
    if (coarse || at.order == FD_MAX_ORDER ||
        (fd_solution_meets_end(solution) && at.per_step <= at.order))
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

static fd_resolution probe_of(const fd_solution *solution, fd_resolution at)
{
    return with_other_contour(with_finer_nodes(solution, at));
}

/* The least that gives a result and its error: two meshes and a probe. */
static double least_work(fd_solution *solution, fd_resolution base)
{
    const double work = fd_solution_prepare(solution, probe_of(solution, base)) +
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

/* The worst row's error over its tolerance, with at most this share for the probe. */
static double excess(const refinement *state, double most_for_probe)
{
    const fd_question *question = state->question;
    double worst = 0;
    for (size_t row = 0; row < question->rows; row++) {
        const double tolerance = question->tolerance(question, row, state->best);
        worst = fd_worse(worst, state->cell_errors[row] / tolerance +
                                    fmin(state->probe_errors[row] / tolerance, most_for_probe));
    }
    return worst;
}

/* Probes the finest mesh so far, and gives the worst row's error over its tolerance. */
static fd_status probe(refinement *state, double *worst)
{
    const fd_resolution at = with_parts(state->base, parts_by_level[state->level]);
    const fd_status status = evaluate(state, probe_of(state->solution, at), state->spare);
    if (status == FD_OK)
        *worst = compare(state, state->fine, state->spare, state->probe_errors);
    return status;
}

/* Adds nodes to the contour until one of another shape agrees with it on the coarsest mesh. */
static fd_status settle_contour(refinement *state)
{
    const int most = 6 * state->base.batches;
    fd_status status = FD_OK;
    while (status == FD_OK && isfinite(state->solution->last) && state->base.batches < most) {
        status = evaluate(state, with_other_contour(state->base), state->spare);
        if (status != FD_OK || compare(state, state->coarsest, state->spare, NULL) < 0.3)
            break;
        state->base = with_more_nodes(state->base);
        status = evaluate(state, state->base, state->coarsest);
    }
    return status;
}

/* To be safe from a chance agreement, an error is never taken to fall more than twentyfold. */
static fd_status add_level(refinement *state)
{
    const fd_question *question = state->question;
    if (state->level + 1 == (int)FD_COUNT(parts_by_level))
        return FD_ESIZE;
    const int p = parts_by_level[state->level], q = parts_by_level[state->level + 1];
    const fd_status status = evaluate(state, with_parts(state->base, q), state->spare);
    if (status != FD_OK)
        return status;
    state->level++;
    for (size_t i = 0; i < question->values; i++) {
        const double coarse = state->fine[i], fine = state->fine[i] = state->spare[i];
        state->other[i] = state->level > 1 ? state->best[i] : coarse;
        state->best[i] = (q * q * fine - p * p * coarse) / (q * q - p * p);
    }
    for (size_t row = 0; row < question->rows; row++) {
        const double before = state->level > 1 ? state->cell_errors[row] : INFINITY;
        state->cell_errors[row] = fmax(question->distance(question, row, state->best, state->other),
                                       isfinite(before) ? before / 20 : 0);
    }
    return FD_OK;
}

/* Two meshes and a probe. Cells as wide as the nodes' stride can make the probe differ for no good
 * reason, so it goes on to finer ones for as long as that helps. FD_ESIZE means no result. */
static fd_status estimate(refinement *state, double *probed)
{
    state->level = 0;
    memcpy(state->fine, state->coarsest, state->question->values * sizeof *state->fine);
    fd_status status = probe(state, probed);
    if (status == FD_OK)
        status = add_level(state);
    if (status != FD_OK)
        return status;
    for (double before = INFINITY;
         status == FD_OK && *probed > probe_share && *probed < before / 3;) {
        if (isfinite(before))
            status = add_level(state);
        before = *probed;
        if (status == FD_OK)
            status = probe(state, probed);
    }
    return status == FD_ESIZE ? FD_OK : status;
}

/* A new start must leave enough work for finer cells too. */
static bool affords(const refinement *state, fd_resolution base)
{
    return 2 * least_work(state->solution, base) <= state->work_left;
}

/* A contour for many times is often too narrow, so it is tested first. One for a single time is
 * tested only if the probe gives cause. */
static fd_status first_estimate(refinement *state, double *probed)
{
    const bool one_time = state->solution->first == state->solution->last;
    fd_status status = evaluate(state, state->base, state->coarsest);
    if (status == FD_OK && !one_time)
        status = settle_contour(state);
    if (status == FD_OK)
        status = estimate(state, probed);
    if (status != FD_OK || !one_time || *probed <= probe_share ||
        !affords(state, with_more_nodes(state->base)))
        return status;
    const int batches = state->base.batches;
    status = settle_contour(state);
    return status == FD_OK && state->base.batches > batches ? estimate(state, probed) : status;
}

/* The motor's nodes are made finer while they are at fault and that helps, and then the cells. */
static fd_status refine_all(refinement *state)
{
    double probed = INFINITY, before = INFINITY;
    fd_status status = first_estimate(state, &probed);
    while (status == FD_OK && probed > probe_share && probed < before &&
           affords(state, with_finer_nodes(state->solution, state->base))) {
        before = probed;
        state->base = with_finer_nodes(state->solution, state->base);
        status = evaluate(state, state->base, state->coarsest);
        if (status == FD_OK)
            status = estimate(state, &probed);
    }
    if (status != FD_OK)
        return status;

    /* Cells need be no better than nodes that miss the tolerance. */
    while (status == FD_OK && excess(state, probe_share) > fmax(probed, 1))
        status = add_level(state);
    return status == FD_ESIZE ? FD_OK : status;
}

fd_status fd_refine(fd_solution *solution, const fd_question *question, double *values,
                    double *errors)
{
    const size_t count = question->values;
    double *memory = calloc(4 * count + question->rows, sizeof *memory);
    if (!memory)
        return FD_ENOMEM;
    refinement state = {.solution = solution,
                        .question = question,
                        .work_left = most_work,
                        .base = coarsest(solution),
                        .coarsest = memory + 3 * count,
                        .fine = memory,
                        .other = memory + count,
                        .spare = memory + 2 * count,
                        .cell_errors = errors,
                        .probe_errors = memory + 4 * count};
    state.best = values;
    const fd_status status = refine_all(&state);
    for (size_t row = 0; row < question->rows; row++)
        errors[row] += state.probe_errors[row];
    free(memory);
    return status;
}
