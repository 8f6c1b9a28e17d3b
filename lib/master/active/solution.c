#include "master/active/solution.h"

#include "master/active/block_thomas.h"

bool fd_solution_meets_end(const fd_solution *solution)
{
    const fd_model *model = solution->model;
    return model->motor != 0 && model->v_walk > 0 &&
           model->overlap0 + solution->plan.domain.right + fd_longest_strain(model) > model->length;
}

static fd_markov_generator generator_of(const fd_solution *solution)
{
    const fd_resolution *resolution = &solution->resolution;
    const fd_rest_grid grid = fd_rest_grid_for(solution->model, resolution->per_step,
                                               resolution->order, fd_solution_meets_end(solution));
    return (fd_markov_generator){
        .mesh = &solution->mesh, .grid = grid, .stationary = isinf(solution->last)};
}

double fd_solution_prepare(fd_solution *solution, fd_resolution resolution)
{
    solution->resolution = resolution;
    if (resolution.batches > FD_MAX_BATCHES ||
        fd_mesh_build(&solution->mesh, solution->model, &solution->plan, resolution.parts) != FD_OK)
        return INFINITY;
    const fd_markov_generator generator = generator_of(solution);
    double work = 0;
    for (size_t cell = 0; cell < solution->mesh.count; cell++)
        work += fd_cell_work(&generator, cell);
    return work * FD_NODES * resolution.batches * (solution->with_cycles ? 1.5 : 1);
}

static fd_status solve_batch(fd_solution *solution, int batch, fd_matrix *spells, fd_matrix *totals)
{
    fd_markov_generator generator = generator_of(solution);
    if (!generator.stationary)
        generator.s = fd_contour_nodes(&solution->contour, batch);
    if (!fd_store_prepare(&solution->store, &generator))
        return FD_ENOMEM;
    fd_status status = spells ? fd_solve_spells(&generator, &solution->store, spells) : FD_OK;
    generator.spells = spells;
    if (status == FD_OK)
        status = fd_solve_totals(&generator, INFINITY, INFINITY, &solution->store, totals);
    for (int cell = 0; status == FD_OK && cell < totals->rows; cell++)
        memcpy(fd_row(&solution->totals, cell) + batch * FD_TOTAL_COUNT, fd_row(totals, cell),
               FD_TOTAL_COUNT * sizeof(fd_transform));
    return status;
}

fd_status fd_solution_solve(fd_solution *solution)
{
    const int batches = solution->resolution.batches;
    const size_t cells = solution->mesh.count;
    if (isfinite(solution->last))
        solution->contour =
            fd_contour_for(solution->first, solution->last, batches, solution->resolution.exponent);
    fd_matrix totals = {0}, *spells = solution->with_cycles ? calloc(cells, sizeof *spells) : NULL;
    fd_status status = FD_OK;
    if ((solution->with_cycles && !spells) ||
        !fd_matrix_reset(&solution->totals, (int)cells, batches * FD_TOTAL_COUNT))
        status = FD_ENOMEM;
    for (int batch = 0; status == FD_OK && batch < batches; batch++)
        status = solve_batch(solution, batch, spells, &totals);

    for (size_t cell = 0; spells && cell < cells; cell++)
        fd_matrix_free(&spells[cell]);
    free(spells);
    fd_matrix_free(&totals);
    return status;
}

void fd_solution_free(fd_solution *solution)
{
    fd_mesh_free(&solution->mesh);
    fd_matrix_free(&solution->totals);
    fd_matrix_free(&solution->store);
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
