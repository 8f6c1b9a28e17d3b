/* The free pair as a Markov chain on the cells. With the motor on a node r, or with none, its
 * overlap has the generator
 *
 *     D d^2/dx^2 + v d/dx,     D = 2 kT / eta,     v = (2 K (r - x) - k_tether x) / eta.
 *
 * Central differences give each hop the right mean and variance. Where v is large they need a
 * negative rate against the flow, which is harmless once the mesh is fine. The fluxes of
 * Scharfetter and Gummel (1969, IEEE Trans. Electron Devices 16, 64) are never negative, but add a
 * diffusion of v h / 2, which is several times D after a stalled motor's release. */
#include "master/active/generator.h"

#include "model/ends.h"

fd_window fd_window_of(const fd_markov_generator *generator, size_t cell)
{
    const fd_volume *here = &generator->mesh->cells[cell];
    return fd_window_at(&generator->grid, generator->mesh->domain, fd_volume_centre(here),
                        here->sites);
}

double fd_hop_rate(const fd_markov_generator *generator, size_t cell, fd_window window, int state,
                   int side)
{
    const fd_model *model = generator->grid.model;
    const fd_volume *here = &generator->mesh->cells[cell];
    const double x = fd_volume_centre(here), distance = (here->width + here[side].width) / 2;
    const double strain = state > 0 ? fd_rest_of(&generator->grid, window, state) - x : 0;
    const double force =
        2 * fd_motor_stiffness(model, 0) * strain - fd_force(model, model->overlap0 + x);
    const double diffusive = fd_diffusion(model) / (here->width * distance);
    const double peclet = side * force * here->width / (2 * model->kT);
    if (generator->upwind && fabs(peclet) > 1e-6)
        return diffusive * peclet / -expm1(-peclet);
    return diffusive * (1 + peclet / 2);
}

/* The motor in each state of a cell, for the caller to free. NULL if memory ran out. */
static fd_bound_motor *motors_in(const fd_markov_generator *generator, size_t cell)
{
    const fd_rest_grid *grid = &generator->grid;
    const fd_volume *here = &generator->mesh->cells[cell];
    const fd_window window = fd_window_of(generator, cell);
    const double x = fd_volume_centre(here);
    fd_bound_motor *motors = malloc((size_t)window.states * sizeof *motors);
    if (!motors)
        return NULL;
    motors[0] = (fd_bound_motor){.integrand[FD_INTEGRAL_TIME] = 1};
    for (int state = 1; state < window.states; state++)
        motors[state] =
            fd_bound_motor_at(grid->model, x, fd_rest_of(grid, window, state) - x, here->width);
    return motors;
}

/* Starts a block with the motor's moves, and the leak s. */
static bool start_block(fd_block *block, const fd_markov_generator *generator, size_t cell,
                        const fd_bound_motor *motors, int collected)
{
    const fd_window window = block->window = fd_window_of(generator, cell);
    const double x = fd_volume_centre(&generator->mesh->cells[cell]);
    if (!fd_matrix_reset(&block->rates, window.states + 1,
                         window.states + FD_BLOCK_RATES + collected))
        return false;
    block->log_unit = 0;

    const fd_stencil attached = fd_stencil_at(&generator->grid, window, x);
    for (int i = 0; i < attached.count; i++)
        fd_add_real(&fd_row(&block->rates, 0)[attached.first + i],
                    generator->grid.model->attach * attached.weight[i]);
    for (int state = 1; state < window.states; state++) {
        fd_transform *row = fd_row(&block->rates, state);
        fd_add_real(&row[0], motors[state].detach);
        fd_add_real(&row[fd_state_after_step(&generator->grid, window, state)], motors[state].step);
    }
    for (int state = 0; state < window.states; state++)
        fd_row(&block->rates, state)[window.states + FD_BLOCK_LEAK] = generator->s;
    return true;
}

bool fd_block_of_spell(fd_block *block, const fd_markov_generator *generator, size_t cell)
{
    fd_bound_motor *motors = motors_in(generator, cell);
    const bool enough = motors && start_block(block, generator, cell, motors, FD_SPELL_COUNT);
    free(motors);
    if (!enough)
        return false;
    const fd_volume *here = &generator->mesh->cells[cell];
    const double bind = fd_bind_rate(generator->grid.model, 0, here->sites);
    for (int state = 0; state < block->window.states; state++) {
        fd_transform *end = fd_row(&block->rates, state) + block->window.states;
        fd_add_real(&end[FD_BLOCK_LEAK], bind);
        fd_set_real(&end[FD_BLOCK_RATES + FD_SPELL_ENDS], bind);
        fd_set_real(&end[FD_BLOCK_RATES + FD_SPELL_PLACE], bind * fd_volume_centre(here));
        fd_set_real(&end[FD_BLOCK_RATES + FD_SPELL_TIME], 1);
    }
    return true;
}

/* A cycle counts once its spell has ended, and its time counts meanwhile. */
static void add_cycles(fd_transform *totals, const fd_transform *moves, double bind,
                       const fd_matrix *spells, double x)
{
    totals[FD_TOTAL_CYCLE_TIME] = totals[FD_TOTAL_LOCKED];
    for (int state = 0; state < spells->columns; state++) {
        const fd_transform *ends = &fd_row(spells, FD_SPELL_ENDS)[state];
        fd_transform moved = fd_row(spells, FD_SPELL_PLACE)[state];
        fd_transform release;
        fd_set_scaled(&release, bind, &moves[state]);
        fd_add_scaled(&moved, -x, ends);
        fd_set_scaled(&moved, state > 0 ? 1 : -1, &moved);
        fd_add_product(&totals[state > 0 ? FD_TOTAL_CONTRACTIONS : FD_TOTAL_EXTENSIONS], &release,
                       ends);
        fd_add_product(&totals[state > 0 ? FD_TOTAL_GAINED : FD_TOTAL_LOST], &release, &moved);
        fd_add_product(&totals[FD_TOTAL_CYCLE_TIME], &release,
                       &fd_row(spells, FD_SPELL_TIME)[state]);
    }
}

static void add_lock(fd_block *block, const fd_markov_generator *generator, size_t cell,
                     fd_lock_solver *lock)
{
    const fd_volume *here = &generator->mesh->cells[cell];
    const double bind = fd_bind_rate(generator->grid.model, 0, here->sites);
    const int states = block->window.states;
    block->log_unit = lock->log_unit;
    for (int state = 0; state < states; state++) {
        fd_transform *row = fd_row(&block->rates, state), *totals = row + states + FD_BLOCK_RATES;
        const fd_transform *moves = fd_row(&lock->moves, state);
        fd_row_add_scaled(row, bind, moves, states);
        fd_row_add_scaled(totals + FD_TOTAL_TIME, bind, moves + states, generator->integrals);
        totals[FD_TOTAL_LOCKED] = totals[FD_TOTAL_TIME];
        fd_add_product(&row[states + FD_BLOCK_LEAK], &generator->s, &totals[FD_TOTAL_LOCKED]);
        if (generator->spells)
            add_cycles(totals, moves, bind * exp(-lock->log_unit), &generator->spells[cell],
                       fd_volume_centre(here));
    }
}

/* Heat or the cross-linkers can stretch stiff tethers so far that a motor would need all the room
 * that is left to hold them. That limits the force only if the motor has really walked so far. */
static bool has_met_ends(const fd_model *model, double x, const fd_bound_motor *motor)
{
    const double overlap = model->overlap0 + x;
    return model->v_walk > 0 && fd_is_at_ends(model, overlap) &&
           overlap + fd_plus(motor->strain) + model->step >= model->length;
}

/* Adds the free pair's own time, and then weighs all time by where it is spent. */
static void complete_totals(fd_block *block, const fd_markov_generator *generator, double x,
                            const fd_bound_motor *motors)
{
    const fd_model *model = generator->grid.model;
    const double unit = exp(-block->log_unit);
    const int first = block->window.states + FD_BLOCK_RATES;
    for (int state = 0; state < block->window.states; state++) {
        fd_transform *totals = fd_row(&block->rates, state) + first, *time = &totals[FD_TOTAL_TIME];
        for (int i = 0; i < generator->integrals; i++)
            fd_add_real(&time[i], unit * motors[state].integrand[i]);
        fd_set_scaled(&totals[FD_TOTAL_SHIFT], x, time);
        fd_set_scaled(&totals[FD_TOTAL_SQUARE], x * x, time);
        fd_set_scaled(&totals[FD_TOTAL_AT_ENDS], has_met_ends(model, x, &motors[state]), time);
        if (first + FD_TOTAL_FREE < block->rates.columns)
            fd_set_real(&totals[FD_TOTAL_FREE], 1);
    }
}

bool fd_block_of_process(fd_block *block, const fd_markov_generator *generator, size_t cell,
                         fd_lock_solver *lock, int totals)
{
    const fd_volume *here = &generator->mesh->cells[cell];
    fd_bound_motor *motors = motors_in(generator, cell);
    const bool enough = motors && start_block(block, generator, cell, motors, totals) &&
                        (here->sites == 0 || fd_lock_solve(lock, here, block->window, motors));
    if (enough && here->sites > 0)
        add_lock(block, generator, cell, lock);
    if (enough)
        complete_totals(block, generator, fd_volume_centre(here), motors);
    free(motors);
    return enough;
}
