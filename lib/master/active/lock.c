/* A motor that is bound when the pair locks climbs from node to node, until the release or until it
 * detaches. Later attachments start with no strain, and so climb the ladder of ladder.h. The steps
 * of fd_lock_solve:
 *
 * 1. Find how the lock ends from each moment with the motor off. That is costly, and within a site
 *    it changes only with the tension, so it is solved at a few Chebyshev points and interpolated.
 * 2. Follow the first motor from each node, and join its detachments to the result of step 1.
 * 3. Put the ladder's releases on the nodes. Since that is done last, the cusp of the catch bond at
 *    no pull is met exactly, wherever the cell lies. */
#include "master/active/lock.h"

#include <gsl/gsl_math.h>

#include "base/array.h"

/* The error of that interpolation has both signs and largely cancels, so it may be this many times
 * the other cuts. */
static const double interpolation_leeway = 20;

/* A stationary lock needs a unit of its own if the logarithm of its life is above this. */
static const double longest_log_life = 200;

/* With loading=balance, the load on a rung has a corner where its pull equals the tension. */
static bool has_corner(const fd_model *model, fd_interval segment)
{
    const double per_rung = 2 * fd_motor_stiffness(model, 0) * model->step / model->k_tether;
    return model->motor != 0 && model->loading == FD_LOADING_BALANCE && segment.left >= 0 &&
           floor(segment.left / per_rung) + 1 < segment.right / per_rung;
}

/* How many points a cell's segment needs, or 0 if each cell must be solved on its own. The lock's
 * length varies over it by the factor exp(swing), and p points leave 2 (swing / 4)^p / p!. */
static int samples_for(const fd_rest_grid *grid, const fd_volume *cell)
{
    const fd_model *model = grid->model;
    const fd_interval segment = cell->segment;
    const double to_end = model->length - model->overlap0 - segment.right;
    if ((model->motor != 0 && to_end < fd_longest_strain(model)) || has_corner(model, segment) ||
        !grid->slip_bond)
        return 0;
    const double tension = model->k_tether * (segment.right - segment.left) / 2;
    const double swing = fd_slip_swing(model, cell->sites, tension);
    double error = 2;
    for (int samples = 1; samples <= FD_MAX_SAMPLES && samples < cell->siblings; samples++)
        if ((error *= swing / 4 / samples) < interpolation_leeway * grid->rarest)
            return samples;
    return 0;
}

double fd_lock_work(const fd_rest_grid *grid, const fd_volume *cell, fd_window window)
{
    const fd_model *model = grid->model;
    const double top = fd_chain_top(grid, cell->sites), states = window.states;
    const double to_end = model->length - model->overlap0 - fd_volume_centre(cell);
    const double rungs =
        model->motor *
        (1 + fmax(fmin(fd_piled_strain(grid, cell->sites), to_end), 0) / model->step);
    const int samples = samples_for(grid, cell);
    const double ladder = fmin(fd_work_by_rungs(top, rungs), fd_work_by_levels(top, rungs));
    return states * top * (30 * rungs + 200) +
           ladder * (samples > 0 ? (double)samples / cell->siblings : 1);
}

/* Each cross-linker that is more often bound than not lengthens the lock by about bind / unbind.
 * At s = 0 the integrals are divided by that as they are found, so that they stay within a double.
 */
static bool choose_unit(fd_lock_solver *lock, const fd_chain *chain)
{
    if (!FD_RESERVE(lock->shrink, lock->shrink_capacity, (size_t)chain->top))
        return false;
    lock->log_unit = 0;
    for (int n = 1; n <= chain->top; n++) {
        const bool shrinks = lock->stationary && n < chain->top;
        lock->shrink[n - 1] =
            shrinks ? fmin(fd_chain_unbind(chain, n + 1, 0) / fd_chain_bind(chain, n), 1) : 1;
        lock->log_unit -= log(lock->shrink[n - 1]);
    }
    if (lock->log_unit < longest_log_life) {
        lock->log_unit = 0;
        for (int n = 1; n <= chain->top; n++)
            lock->shrink[n - 1] = 1;
    }
    return true;
}

static bool solve_ladder(fd_lock_solver *lock, fd_chain chain, double x, fd_matrix *release)
{
    fd_ladder *ladder = &lock->ladder;
    chain.x = x;
    if (!fd_ladder_lay(ladder, chain.model, x, fd_piled_strain(lock->grid, chain.sites)))
        return false;
    if (lock->log_unit == 0 &&
        fd_work_by_rungs(chain.top, ladder->count) < fd_work_by_levels(chain.top, ladder->count))
        return fd_ladder_by_rungs(ladder, &chain, release);
    return fd_ladder_by_levels(ladder, &chain, lock->shrink, release);
}

static bool enter_segment(fd_lock_solver *lock, fd_chain chain, const fd_volume *cell)
{
    const double half = (cell->segment.right - cell->segment.left) / 2;
    chain.x = cell->segment.left + half;
    lock->segment = cell->segment;
    lock->samples = samples_for(lock->grid, cell);
    bool enough = choose_unit(lock, &chain);
    for (int i = 0; enough && i < lock->samples; i++) {
        lock->sampled_at[i] = chain.x + half * cos(M_PI * (i + 0.5) / lock->samples);
        enough = solve_ladder(lock, chain, lock->sampled_at[i], &lock->sampled[i]);
    }
    return enough;
}

/* Leaves the rungs and the release of the ladder at the cell's centre. */
static bool find_release(fd_lock_solver *lock, const fd_chain *chain, const fd_volume *cell)
{
    const bool known =
        cell->segment.left == lock->segment.left && cell->segment.right == lock->segment.right;
    if (!known && !enter_segment(lock, *chain, cell))
        return false;
    if (lock->samples == 0)
        return solve_ladder(lock, *chain, chain->x, &lock->release);

    const int columns = lock->sampled[0].columns;
    if (!fd_matrix_reset(&lock->release, chain->top, columns))
        return false;
    for (int i = 0; i < lock->samples; i++) {
        const double *at = lock->sampled_at;
        double weight = 1;
        for (int j = 0; j < lock->samples; j++)
            weight *= j == i ? 1 : (chain->x - at[j]) / (at[i] - at[j]);
        fd_row_add_scaled(lock->release.at, weight, lock->sampled[i].at, chain->top * columns);
    }
    return true;
}

/* While the moves are being found, each row ends with the columns of the ladder's release. */
static fd_transform *release_of(const fd_lock_solver *lock, int state)
{
    return fd_row(&lock->moves, state) + lock->moves.rows + lock->integrals;
}

/* Follows the motors that start on a state, and on each that its steps lead to. */
static bool climb_from(fd_lock_solver *lock, const fd_chain *chain, fd_window window,
                       const fd_bound_motor *motors, int state)
{
    fd_rung_solver *solver = &lock->solver;
    const int states = window.states;
    int *entries = lock->entries, *followed = entries + states;
    if (!fd_rung_solver_reset(solver, chain, states / lock->grid->per_step + 2))
        return false;
    for (bool last = false; !last;) {
        const int next = fd_state_after_step(lock->grid, window, state);
        if (!followed[state]++) {
            entries[solver->count] = state;
            fd_rung_solver_add(solver, 1);
        }
        last = next == state || motors[state].step == 0;
        fd_rung_solve(solver, chain, &motors[state], last);
        for (int i = 0; i < solver->count; i++)
            fd_row(&lock->moves, entries[i])[state] = solver->released.at[i];
        state = next;
    }

    const double unit = exp(-lock->log_unit);
    for (int i = 0; i < solver->count; i++) {
        fd_transform *integrals = fd_row(&lock->moves, entries[i]) + states;
        for (int integral = 0; integral < lock->integrals; integral++)
            fd_set_scaled(&integrals[integral], unit, &fd_row(&solver->integrals, i)[integral]);
        fd_row_add_product(release_of(lock, entries[i]), fd_row(&solver->detached, i),
                           &lock->release, (fd_part){0, chain->top, 0, lock->release.columns});
    }
    return true;
}

FD_VECTORISED static void put_on_nodes(const fd_lock_solver *lock, fd_window window, double x)
{
    const int rungs = lock->ladder.count;
    for (int rung = 0; rung < rungs; rung++) {
        const fd_stencil stencil =
            fd_stencil_at(lock->grid, window, x + lock->ladder.rungs[rung].strain);
        for (int state = 0; state < window.states; state++)
            for (int i = 0; i < stencil.count; i++)
                fd_add_scaled(&fd_row(&lock->moves, state)[stencil.first + i], stencil.weight[i],
                              &release_of(lock, state)[1 + rung]);
    }
    for (int state = 0; state < window.states; state++) {
        fd_transform *row = fd_row(&lock->moves, state), *release = release_of(lock, state);
        row[0] = release[0];
        fd_row_add_scaled(row + window.states, 1, release + 1 + rungs, lock->integrals);
    }
}

bool fd_lock_solve(fd_lock_solver *lock, const fd_volume *cell, fd_window window,
                   const fd_bound_motor *motors)
{
    const fd_model *model = lock->grid->model;
    const fd_chain chain = {model,
                            lock->s,
                            fd_volume_centre(cell),
                            cell->sites,
                            fd_chain_top(lock->grid, cell->sites),
                            lock->integrals};
    const int states = window.states;
    if (!find_release(lock, &chain, cell) ||
        !fd_matrix_reset(&lock->moves, states, states + lock->integrals + lock->release.columns) ||
        !FD_RESERVE(lock->entries, lock->entries_capacity, 2 * (size_t)states))
        return false;

    memset(lock->entries, 0, 2 * (size_t)states * sizeof *lock->entries);
    fd_row_add_scaled(release_of(lock, 0), 1, fd_row(&lock->release, 0), lock->release.columns);
    for (int state = 1; state < states; state++)
        if (!lock->entries[states + state] && !climb_from(lock, &chain, window, motors, state))
            return false;
    put_on_nodes(lock, window, chain.x);
    return true;
}

void fd_lock_free(fd_lock_solver *lock)
{
    fd_matrix_free(&lock->moves);
    for (int i = 0; i < FD_MAX_SAMPLES; i++)
        fd_matrix_free(&lock->sampled[i]);
    fd_ladder_free(&lock->ladder);
    fd_rung_solver_free(&lock->solver);
    fd_matrix_free(&lock->release);
    free(lock->shrink);
    free(lock->entries);
}
