/* A motor that is bound when the pair locks climbs from node to node, until the release or until it
 * detaches. The ladder of later attachments tells the rest, and is put on the nodes only at the
 * release. So the cusp of the catch bond at no pull is met exactly, wherever the cell lies.
 *
 * That ladder is the dear part, and within a site it changes only with the tension. So it is solved
 * at a few Chebyshev points of each site, and interpolated. */
#include "master/active/lock.h"

#include <gsl/gsl_math.h>

#include "base/array.h"

/* With loading=balance, the load on a rung has a corner where its pull equals the tension. */
static bool has_corner(const fd_model *model, fd_span stretch)
{
    const double per_rung = 2 * fd_motor_stiffness(model, 0) * model->step / model->k_tether;
    return model->motor != 0 && model->loading == FD_LOADING_BALANCE && stretch.left >= 0 &&
           floor(stretch.left / per_rung) + 1 < stretch.right / per_rung;
}

/* How many points a cell's stretch needs, or 0 if each cell must be solved on its own. The lock's
 * length varies over it by the factor exp(swing), and p points leave 2 (swing / 4)^p / p!.
 * That may be well above the other cuts, since it has both signs and largely cancels. */
static int samples_for(const fd_rest_grid *grid, const fd_volume *cell)
{
    const fd_model *model = grid->model;
    const fd_span stretch = cell->stretch;
    const double to_end = model->length - model->overlap0 - stretch.right;
    if ((model->motor != 0 && to_end < fd_longest_stretch(model)) || has_corner(model, stretch))
        return 0;
    const double tension = model->k_tether * (stretch.right - stretch.left) / 2;
    const double swing = fd_slip_swing(model, cell->sites, tension);
    double error = 2;
    for (int samples = 1; samples <= FD_MAX_SAMPLES && samples < cell->siblings; samples++)
        if ((error *= swing / 4 / samples) < 300 * grid->rarest)
            return samples;
    return 0;
}

double fd_lock_work(const fd_rest_grid *grid, const fd_volume *cell, fd_window window)
{
    const fd_model *model = grid->model;
    const double top = fd_chain_top(model, cell->sites, grid->rarest), states = window.states;
    const double to_end = model->length - model->overlap0 - fd_volume_centre(cell);
    const double rungs =
        model->motor * (1 + fmax(fmin(fd_longest_stretch(model), to_end), 0) / model->step);
    const int samples = samples_for(grid, cell);
    const double ladder = fmin(fd_work_by_rungs(top, rungs), fd_work_by_levels(top, rungs));
    return states * top * (30 * rungs + 200) +
           ladder * (samples > 0 ? (double)samples / cell->siblings : 1);
}

/* Each cross-linker that is more often bound than not lengthens the lock by about bind / unbind.
 * At s = 0 the tallies are divided by that as they are found, so that they stay within a double. */
static bool choose_unit(fd_lock *lock, const fd_chain *chain)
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
    if (lock->log_unit < 200) {
        lock->log_unit = 0;
        for (int n = 1; n <= chain->top; n++)
            lock->shrink[n - 1] = 1;
    }
    return true;
}

static bool solve_ladder(fd_lock *lock, fd_chain chain, double x, fd_matrix *fate)
{
    fd_ladder *ladder = &lock->ladder;
    chain.x = x;
    if (!fd_ladder_lay(ladder, chain.model, x))
        return false;
    if (lock->log_unit == 0 &&
        fd_work_by_rungs(chain.top, ladder->count) < fd_work_by_levels(chain.top, ladder->count))
        return fd_ladder_by_rungs(ladder, &chain, fate);
    return fd_ladder_by_levels(ladder, &chain, lock->shrink, fate);
}

static bool enter_stretch(fd_lock *lock, fd_chain chain, const fd_volume *cell)
{
    const double half = (cell->stretch.right - cell->stretch.left) / 2;
    chain.x = cell->stretch.left + half;
    lock->stretch = cell->stretch;
    lock->samples = samples_for(lock->grid, cell);
    bool enough = choose_unit(lock, &chain);
    for (int i = 0; enough && i < lock->samples; i++) {
        lock->sampled_at[i] = chain.x + half * cos(M_PI * (i + 0.5) / lock->samples);
        enough = solve_ladder(lock, chain, lock->sampled_at[i], &lock->sampled[i]);
    }
    return enough;
}

/* Leaves the rungs and the fate of the ladder at the cell's centre. */
static bool find_fate(fd_lock *lock, const fd_chain *chain, const fd_volume *cell)
{
    const bool known =
        cell->stretch.left == lock->stretch.left && cell->stretch.right == lock->stretch.right;
    if (!known && !enter_stretch(lock, *chain, cell))
        return false;
    if (lock->samples == 0)
        return solve_ladder(lock, *chain, chain->x, &lock->fate);

    const int columns = lock->sampled[0].columns;
    if (!fd_matrix_reset(&lock->fate, chain->top, columns))
        return false;
    for (int i = 0; i < lock->samples; i++) {
        const double *at = lock->sampled_at;
        double weight = 1;
        for (int j = 0; j < lock->samples; j++)
            weight *= j == i ? 1 : (chain->x - at[j]) / (at[i] - at[j]);
        fd_row_add_scaled(lock->fate.at, weight, lock->sampled[i].at, chain->top * columns);
    }
    return true;
}

/* While the moves are being found, each row ends with the columns of the ladder's fate. */
static fd_transform *fate_of(const fd_lock *lock, int state)
{
    return fd_row(&lock->moves, state) + lock->moves.rows + FD_TALLY_COUNT;
}

/* Follows the motors that start on a state, and on each that its steps lead to. */
static bool climb_from(fd_lock *lock, const fd_chain *chain, fd_window window,
                       const fd_bound_motor *motors, int state)
{
    fd_climbers *climbers = &lock->climbers;
    const int states = window.states;
    int *entries = lock->entries, *followed = entries + states;
    if (!fd_climbers_reset(climbers, chain, states / lock->grid->per_step + 2))
        return false;
    for (bool last = false; !last;) {
        const int next = fd_state_after_step(lock->grid, window, state);
        if (!followed[state]++) {
            entries[climbers->count] = state;
            fd_climbers_add(climbers, 1);
        }
        last = next == state || motors[state].step == 0;
        fd_climb_rung(climbers, chain, &motors[state], last);
        for (int i = 0; i < climbers->count; i++)
            fd_row(&lock->moves, entries[i])[state] = climbers->released.at[i];
        state = next;
    }

    const double unit = exp(-lock->log_unit);
    for (int i = 0; i < climbers->count; i++) {
        fd_transform *tallies = fd_row(&lock->moves, entries[i]) + states;
        for (int tally = 0; tally < FD_TALLY_COUNT; tally++)
            fd_set_scaled(&tallies[tally], unit, &fd_row(&climbers->tallies, tally)[i]);
        for (int n = 0; n < chain->top; n++)
            lock->scratch.at[n] = fd_row(&climbers->detached, n)[i];
        fd_row_add_product(fate_of(lock, entries[i]), lock->scratch.at, &lock->fate,
                           (fd_part){0, chain->top, 0, lock->fate.columns});
    }
    return true;
}

FD_VECTORISED static void put_on_nodes(const fd_lock *lock, fd_window window, double x)
{
    const int rungs = lock->ladder.count;
    for (int rung = 0; rung < rungs; rung++) {
        const fd_stencil stencil =
            fd_stencil_at(lock->grid, window, x + lock->ladder.rungs[rung].stretch);
        for (int state = 0; state < window.states; state++)
            for (int i = 0; i < stencil.count; i++)
                fd_add_scaled(&fd_row(&lock->moves, state)[stencil.first + i], stencil.weight[i],
                              &fate_of(lock, state)[1 + rung]);
    }
    for (int state = 0; state < window.states; state++) {
        fd_transform *row = fd_row(&lock->moves, state), *fate = fate_of(lock, state);
        row[0] = fate[0];
        fd_row_add_scaled(row + window.states, 1, fate + 1 + rungs, FD_TALLY_COUNT);
    }
}

bool fd_lock_solve(fd_lock *lock, const fd_volume *cell, fd_window window,
                   const fd_bound_motor *motors)
{
    const fd_model *model = lock->grid->model;
    const fd_chain chain = {model, lock->s, fd_volume_centre(cell), cell->sites,
                            fd_chain_top(model, cell->sites, lock->grid->rarest)};
    const int states = window.states;
    if (!find_fate(lock, &chain, cell) ||
        !fd_matrix_reset(&lock->moves, states, states + FD_TALLY_COUNT + lock->fate.columns) ||
        !fd_matrix_reset(&lock->scratch, 1, chain.top) ||
        !FD_RESERVE(lock->entries, lock->entries_capacity, 2 * (size_t)states))
        return false;

    memset(lock->entries, 0, 2 * (size_t)states * sizeof *lock->entries);
    fd_row_add_scaled(fate_of(lock, 0), 1, fd_row(&lock->fate, 0), lock->fate.columns);
    for (int state = 1; state < states; state++)
        if (!lock->entries[states + state] && !climb_from(lock, &chain, window, motors, state))
            return false;
    put_on_nodes(lock, window, chain.x);
    return true;
}

void fd_lock_free(fd_lock *lock)
{
    fd_matrix_free(&lock->moves);
    for (int i = 0; i < FD_MAX_SAMPLES; i++)
        fd_matrix_free(&lock->sampled[i]);
    fd_ladder_free(&lock->ladder);
    fd_climbers_free(&lock->climbers);
    fd_matrix_free(&lock->fate);
    fd_matrix_free(&lock->scratch);
    free(lock->shrink);
    free(lock->entries);
}
