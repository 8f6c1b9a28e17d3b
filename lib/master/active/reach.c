/* A motor could pull the pair along the whole filament, but cross-linkers mostly arrest it long
 * before. How soon is known only from the solution. So a rough one goes first, with upwind fluxes
 * that overstate the spread. It needs no inversion: for a real s,
 *
 *     s p(s) = the integral of s exp(-s t) p(t) dt
 *
 * is the distribution at a random time of mean 1 / s. */
#include "master/active/reach.h"

#include "master/active/block_thomas.h"

/* The tails that are left out hold this much probability. */
static const double negligible = 1e-8;

/* Heat takes the pair no further than so many deviations. */
static const double deviations = 5.8;

/* The widest cell, in standard deviations of a pair that the motor holds and of a free pair: for
 * the plan, and for the rough solve. */
static const double cell_of_held = 1.25, cell_of_free = 0.5, rough_of_held = 4,
                    rough_of_free = 1.25;

/* The rough solve's nodes are 1 / t and its multiples by this. It interpolates the motor linearly,
 * so that no weight is negative. */
static const double node_ratio = 4;
enum { ROUGH_ORDER = 2 };

/* A count of steps can exceed its mean by this as well, which matters if the mean is small. */
static const double spare_steps = 12;

static fd_interval widest_domain(const fd_model *model, double t)
{
    const double heat = deviations * fd_free_spread(model, t);
    const double pull = model->motor * fd_motor_stiffness(model, 0) * fd_longest_strain(model);
    const double steps = fd_unloaded_step_rate(model) * t;
    const fd_interval shifts = fd_binding_shifts(model);
    double pulled =
        fmin(2 * pull / model->k_tether + shifts.right, model->length - model->overlap0);
    if (isfinite(t))
        pulled = fmin(pulled, fmin(model->step * (steps + deviations * sqrt(steps) + spare_steps),
                                   2 * pull * t / model->eta) +
                                  heat * log(4 + model->k_tether / model->eta * t));
    return (fd_interval){(isinf(t) ? shifts.left : 0) - heat, pulled + heat};
}

/* From one end of the mesh, the first cell that a tail worth keeping reaches. The free pair counts
 * by itself too: short as its spells are, they are how the pair gets about. */
static int end_of_tail(const fd_matrix *totals, int from, int direction)
{
    static const int columns[] = {FD_TOTAL_TIME, FD_TOTAL_FREE};
    int nearest = totals->rows - 1;
    for (int i = 0; i < 2 * FD_NODES; i++) {
        const int column = columns[i / FD_NODES], k = i % FD_NODES;
        double whole = 0, tail = 0;
        for (int cell = 0; cell < totals->rows; cell++)
            whole += fd_row(totals, cell)[column].re[k];
        int passed = 0;
        while (passed < nearest &&
               (tail += fd_row(totals, from + passed * direction)[column].re[k]) <
                   negligible * whole)
            passed++;
        nearest = passed;
    }
    return from + nearest * direction;
}

/* At a finite time the mesh holds the start too, however long ago the pair left it. */
static fd_interval trimmed(const fd_mesh *mesh, const fd_matrix *totals, bool stationary)
{
    const fd_volume *first = &mesh->cells[end_of_tail(totals, 0, 1)];
    const fd_volume *last = &mesh->cells[end_of_tail(totals, totals->rows - 1, -1)];
    const fd_volume *origin = &mesh->cells[mesh->origin];
    if (!stationary) {
        first = first < origin ? first : origin - 1;
        last = last > origin ? last : origin;
    }
    return (fd_interval){first->left, last->left + last->width};
}

fd_status fd_reach_plan(const fd_model *model, double first, double last, double most_work,
                        fd_mesh_plan *plan)
{
    const double held = model->motor != 0 ? fd_held_spread(model) : INFINITY;
    *plan = (fd_mesh_plan){widest_domain(model, last),
                           fmin(rough_of_held * held, rough_of_free * fd_free_spread(model, last)),
                           false};
    fd_mesh mesh = {0};
    fd_matrix totals = {0}, store = {0};
    fd_markov_generator rough = {
        .mesh = &mesh,
        .grid = fd_rest_grid_for(model, fd_fewest_per_step(model), ROUGH_ORDER, true),
        .integrals = FD_INTEGRALS_WITHOUT_ENERGY,
        .stationary = isinf(last),
        .upwind = true};
    for (int k = 0; k < FD_NODES; k++)
        rough.s.re[k] = pow(node_ratio, k) / last;

    fd_status status = fd_mesh_build(&mesh, model, plan, 1);
    if (status == FD_OK && !fd_store_prepare(&store, &rough))
        status = FD_ENOMEM;
    if (status == FD_OK)
        status = fd_solve_totals(&rough, last, most_work / FD_NODES, &store, &totals);
    if (status == FD_OK)
        *plan = (fd_mesh_plan){
            trimmed(&mesh, &totals, rough.stationary),
            fmin(cell_of_held * held, cell_of_free * fd_free_spread(model, first)), true};
    fd_matrix_free(&totals);
    fd_matrix_free(&store);
    fd_mesh_free(&mesh);
    return status;
}
