/* First passage to n = 0 in the chain of cross-linkers n and motor states j, in two ways.
 *
 * By rungs: the chain is censored to the states with no motor. Each climb of the ladder is one move
 * between those, from the n at which the motor attaches to the n at which it detaches.
 *
 * By levels: the linear level reduction of Gaver, Jacobs and Latouche (1984, Adv. Appl. Prob. 16,
 * 715). With Q the motor's generator, the passage from n to n - 1 has the matrix over j
 *
 *     G(n) = (s + bind(n) + unbind(n) - Q - bind(n) G(n + 1))^-1 unbind(n),
 *
 * and the release from n has G(n) G(n - 1) ... G(1). */
#include "master/active/ladder.h"

#include "base/array.h"

bool fd_ladder_lay(fd_ladder *ladder, const fd_model *model, double x, double highest)
{
    ladder->count = 0;
    bool more = model->motor != 0;
    for (double strain = 0; more;) {
        if (!FD_RESERVE(ladder->rungs, ladder->capacity, (size_t)ladder->count + 1))
            return false;
        const fd_bound_motor rung = ladder->rungs[ladder->count++] =
            fd_bound_motor_at(model, x, strain, 0);
        more = rung.step > 0 && rung.strain_after != strain && strain < highest;
        strain = rung.strain_after;
    }
    return true;
}

void fd_ladder_free(fd_ladder *ladder)
{
    free(ladder->rungs);
    fd_rung_solver_free(&ladder->solver);
    fd_matrix_free(&ladder->system);
    fd_matrix_free(&ladder->levels);
    fd_matrix_free(&ladder->paths[0]);
    fd_matrix_free(&ladder->paths[1]);
}

double fd_work_by_rungs(double top, double rungs)
{
    return top * top * (40 * rungs + 8 * (top + rungs + FD_INTEGRAL_COUNT));
}

double fd_work_by_levels(double top, double rungs)
{
    return 16 * top * (rungs + 1) * (rungs + 1) * (rungs + 1 + FD_INTEGRAL_COUNT);
}

/* The row of the state with n cross-linkers and no motor, but for its releases on the rungs. */
static void fill_censored(const fd_ladder *ladder, const fd_chain *chain, int n)
{
    const fd_rung_solver *solver = &ladder->solver;
    const double attach = fd_attach_rate(chain->model);
    fd_transform *row = fd_row(&ladder->system, n - 1), *exit = row + chain->top;
    fd_transform *releases = exit + 1, *integrals = releases + 1 + ladder->count;
    for (int to = 0; to < chain->top; to++)
        fd_set_scaled(&row[to], attach, &fd_row(&solver->detached, n - 1)[to]);
    for (int integral = 0; integral < chain->integrals; integral++)
        fd_set_scaled(&integrals[integral], attach, &fd_row(&solver->integrals, n - 1)[integral]);
    fd_add_real(&integrals[FD_INTEGRAL_TIME], 1);
    fd_add_real(&integrals[FD_INTEGRAL_LINKERS], n);

    if (n < chain->top)
        fd_add_real(&row[n], fd_chain_bind(chain, n));
    fd_add_real(n > 1 ? &row[n - 2] : releases, fd_chain_unbind(chain, n, 0));
    fd_set_product(exit, chain->s, &integrals[FD_INTEGRAL_TIME]);
    for (int j = 0; j <= ladder->count; j++)
        fd_add_scaled(exit, 1, &releases[j]);
}

bool fd_ladder_by_rungs(fd_ladder *ladder, const fd_chain *chain, fd_matrix *release)
{
    const int top = chain->top, width = 1 + ladder->count + chain->integrals;
    if (!fd_rung_solver_reset(&ladder->solver, chain, top) ||
        !fd_matrix_reset(&ladder->system, top, top + 1 + width) ||
        !fd_matrix_reset(release, top, width))
        return false;
    for (int n = 1; n <= top; n++)
        fd_rung_solver_add(&ladder->solver, n);
    for (int rung = 0; rung < ladder->count; rung++) {
        fd_rung_solve(&ladder->solver, chain, &ladder->rungs[rung], rung + 1 == ladder->count);
        for (int i = 0; i < top; i++)
            fd_set_scaled(&fd_row(&ladder->system, i)[top + 2 + rung], chain->model->attach,
                          &ladder->solver.released.at[i]);
    }
    for (int n = 1; n <= top; n++)
        fill_censored(ladder, chain, n);
    fd_matrix_absorb(&ladder->system, top, ladder->system.columns);
    for (int i = 0; i < top; i++)
        fd_row_add_scaled(fd_row(release, i), 1, fd_row(&ladder->system, i) + top + 1, width);
    return true;
}

/* A level's matrix has the motor's states, the exit, and then the integrals. */
static fd_matrix level_of(const fd_ladder *ladder, int n)
{
    const int states = 1 + ladder->count;
    return (fd_matrix){.at = fd_row(&ladder->levels, (n - 1) * states),
                       .rows = states,
                       .columns = ladder->levels.columns};
}

/* The motor's own moves from a state, and its integrals in this unit. */
static void add_motor(const fd_ladder *ladder, const fd_chain *chain, int state, double unit,
                      fd_transform *row)
{
    fd_transform *integrals = row + ladder->count + 2;
    if (state == 0) {
        fd_add_real(&integrals[FD_INTEGRAL_TIME], unit);
        fd_add_real(&row[1], fd_attach_rate(chain->model));
        return;
    }
    const fd_bound_motor *rung = &ladder->rungs[state - 1];
    fd_add_real(&row[0], rung->detach);
    fd_add_real(&row[state < ladder->count ? state + 1 : state], rung->step);
    for (int integral = 0; integral < chain->integrals; integral++)
        fd_add_real(&integrals[integral], unit * rung->integrand[integral]);
}

static double pull_of(const fd_ladder *ladder, int state)
{
    return state > 0 ? ladder->rungs[state - 1].pull : 0;
}

/* Finds G(n), and the integrals of that passage. */
static void reduce_level(const fd_ladder *ladder, const fd_chain *chain, int n, double shrink,
                         double unit)
{
    fd_matrix level = level_of(ladder, n);
    const int states = level.rows;
    for (int j = 0; j < states; j++) {
        fd_transform *row = fd_row(&level, j), *integrals = row + states + 1;
        if (n < chain->top) {
            const fd_transform *above = row + states * level.columns;
            const double bind = fd_chain_bind(chain, n);
            fd_row_add_scaled(row, bind, above, states);
            fd_row_add_scaled(integrals, bind * shrink, above + states + 1, chain->integrals);
        }
        add_motor(ladder, chain, j, unit, row);
        fd_add_real(&integrals[FD_INTEGRAL_LINKERS], unit * n);
        fd_set_product(&row[states], chain->s, &integrals[FD_INTEGRAL_TIME]);
        fd_add_real(&row[states], fd_chain_unbind(chain, n, pull_of(ladder, j)));
    }
    fd_matrix_absorb(&level, states, level.columns);
    for (int to = 0; to < states; to++) {
        const double unbind = fd_chain_unbind(chain, n, pull_of(ladder, to));
        for (int j = 0; j < states; j++)
            fd_set_scaled(&fd_row(&level, j)[to], unbind, &fd_row(&level, j)[to]);
    }
}

bool fd_ladder_by_levels(fd_ladder *ladder, const fd_chain *chain, const double *shrink,
                         fd_matrix *release)
{
    const int states = 1 + ladder->count, width = states + chain->integrals;
    if (!fd_matrix_reset(&ladder->levels, chain->top * states, width + 1) ||
        !fd_matrix_reset(&ladder->paths[0], states, width) ||
        !fd_matrix_reset(release, chain->top, width))
        return false;
    double unit = 1;
    for (int n = chain->top; n >= 1; n--) {
        unit *= shrink[n - 1];
        reduce_level(ladder, chain, n, shrink[n - 1], unit);
    }

    /* The paths from level 0 are already released. */
    for (int j = 0; j < states; j++)
        fd_set_real(&fd_row(&ladder->paths[0], j)[j], 1);
    double shrink_below = 1;
    for (int n = 1; n <= chain->top; n++) {
        const fd_matrix level = level_of(ladder, n), *below = &ladder->paths[(n - 1) % 2];
        fd_matrix *paths = &ladder->paths[n % 2];
        if (!fd_matrix_reset(paths, states, width))
            return false;
        for (int j = 0; j < states; j++) {
            const fd_transform *passage = fd_row(&level, j);
            fd_transform *path = fd_row(paths, j);
            fd_row_add_scaled(path + states, shrink_below, passage + states + 1, chain->integrals);
            fd_row_add_product(path, passage, below, (fd_part){0, states, 0, width});
        }
        fd_row_add_scaled(fd_row(release, n - 1), 1, fd_row(paths, 0), width);
        shrink_below *= shrink[n - 1];
    }
    return true;
}
