#include "master/active/solution.h"

#include "master/active/block_thomas.h"

/* The other hyperbola gives up this much accuracy for a wider berth. */
static const double other_exponent_share = 0.85;

/* The backward solve of the free spells adds half to the work. */
static const double work_with_cycles = 1.5;

bool fd_problem_meets_end(const fd_problem *problem)
{
    const fd_model *model = problem->model;
    return model->motor != 0 && model->v_walk > 0 &&
           model->overlap0 + problem->plan.domain.right + fd_longest_strain(model) > model->length;
}

static fd_markov_generator generator_of(const fd_problem *problem, fd_resolution at,
                                        const fd_mesh *mesh)
{
    return (fd_markov_generator){
        .mesh = mesh,
        .grid =
            fd_rest_grid_for(problem->model, at.per_step, at.order, fd_problem_meets_end(problem)),
        .integrals = problem->energy ? FD_INTEGRAL_COUNT : FD_INTEGRALS_WITHOUT_ENERGY,
        .stationary = isinf(problem->last)};
}

double fd_solution_work(const fd_problem *problem, fd_resolution resolution)
{
    fd_mesh mesh = {0};
    double work = INFINITY;
    if (resolution.batches <= FD_MAX_BATCHES &&
        fd_mesh_build(&mesh, problem->model, &problem->plan, resolution.parts) == FD_OK) {
        const fd_markov_generator generator = generator_of(problem, resolution, &mesh);
        work = 0;
        for (size_t cell = 0; cell < mesh.count; cell++)
            work += fd_cell_work(&generator, cell);
    }
    fd_mesh_free(&mesh);
    return work * FD_NODES * resolution.batches *
           (problem->detail == FD_WANT_CYCLES ? work_with_cycles : 1);
}

static fd_contour contour_of(const fd_problem *problem, fd_resolution at)
{
    if (at.batches == 1)
        return fd_contour_fitted(problem->last, at.other_contour);
    return fd_contour_for(problem->first, problem->last, at.batches,
                          at.exponent * (at.other_contour ? other_exponent_share : 1));
}

/* The memory that the batches of a solve use in turn. */
typedef struct {
    fd_matrix store, totals, *spells;
} workspace;

static fd_status solve_batch(const fd_solution *solution, int batch, workspace *memory)
{
    fd_markov_generator generator =
        generator_of(solution->problem, solution->resolution, &solution->mesh);
    if (!generator.stationary)
        generator.s = fd_contour_nodes(&solution->contour, batch);

    /* A stationary distribution can exceed a double, unless it is scaled cell by cell. */
    if (solution->problem->detail == FD_WANT_SUMS && !generator.stationary)
        return fd_solve_sums(&generator, &memory->totals);
    if (!fd_store_prepare(&memory->store, &generator))
        return FD_ENOMEM;
    const fd_status status =
        memory->spells ? fd_solve_spells(&generator, &memory->store, memory->spells) : FD_OK;
    generator.spells = memory->spells;
    return status == FD_OK
               ? fd_solve_totals(&generator, INFINITY, INFINITY, &memory->store, &memory->totals)
               : status;
}

static fd_status keep_batch(fd_solution *solution, int batch, const fd_matrix *totals)
{
    if (batch == 0 && !fd_matrix_reset(&solution->totals, totals->rows,
                                       solution->resolution.batches * FD_TOTAL_COUNT))
        return FD_ENOMEM;
    for (int row = 0; row < totals->rows; row++)
        memcpy(fd_row(&solution->totals, row) + batch * FD_TOTAL_COUNT, fd_row(totals, row),
               FD_TOTAL_COUNT * sizeof(fd_transform));
    return FD_OK;
}

fd_status fd_solution_find(fd_solution *solution, const fd_problem *problem,
                           fd_resolution resolution)
{
    *solution = (fd_solution){.problem = problem, .resolution = resolution};
    if (isfinite(problem->last))
        solution->contour = contour_of(problem, resolution);
    fd_status status =
        fd_mesh_build(&solution->mesh, problem->model, &problem->plan, resolution.parts);
    workspace memory = {0};
    if (status == FD_OK && problem->detail == FD_WANT_CYCLES &&
        !(memory.spells = calloc(solution->mesh.count, sizeof *memory.spells)))
        status = FD_ENOMEM;
    for (int batch = 0; status == FD_OK && batch < resolution.batches; batch++) {
        status = solve_batch(solution, batch, &memory);
        if (status == FD_OK)
            status = keep_batch(solution, batch, &memory.totals);
    }
    for (size_t cell = 0; memory.spells && cell < solution->mesh.count; cell++)
        fd_matrix_free(&memory.spells[cell]);
    free(memory.spells);
    fd_matrix_free(&memory.totals);
    fd_matrix_free(&memory.store);
    return status;
}

void fd_solution_free(fd_solution *solution)
{
    fd_mesh_free(&solution->mesh);
    fd_matrix_free(&solution->totals);
}

void fd_inversion_at(fd_inversion *inversion, const fd_solution *solution, double t,
                     bool cumulative)
{
    inversion->batches = solution->resolution.batches;
    inversion->weights[0] = (fd_transform){.re = {1}};
    for (int batch = 0; isfinite(t) && batch < inversion->batches; batch++) {
        fd_transform *weights = &inversion->weights[batch];
        *weights = fd_contour_weights(&solution->contour, batch, t);
        if (cumulative) {
            fd_transform per_s = fd_contour_nodes(&solution->contour, batch);
            fd_reciprocate(&per_s);
            fd_set_product(weights, weights, &per_s);
        }
    }
}

double fd_invert(const fd_inversion *inversion, const fd_transform *row, int total)
{
    double sum = 0;
    for (int batch = 0; batch < inversion->batches; batch++)
        sum += fd_sum_product(&inversion->weights[batch], &row[batch * FD_TOTAL_COUNT + total]);
    return sum;
}
