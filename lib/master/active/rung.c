/* The Thomas algorithm for the tridiagonal equations of one rung. With `leave` for s plus the
 * motor's rates, the transform of the time spent with n cross-linkers obeys
 *
 *     (leave + bind(n) + unbind(n)) time(n) =
 *         arriving(n) + bind(n - 1) time(n - 1) + unbind(n + 1) time(n + 1).
 *
 * From the top down, its pivots are the denominators of the lock's continued fraction. */
#include "master/active/rung.h"

#include "laplace/continued_fraction.h"
#include "model/lock_weights.h"

/* An unbinding that is faster than this is as good as instant, and products of it stay finite. */
static const double fastest = 1e100;

/* By the weights at no load. A slip bond's load only makes them fall faster. */
int fd_chain_top(const fd_model *model, int sites, double rarest)
{
    if (!fd_is_slip_bond(model))
        return sites;
    const fd_fixed_lock unloaded = {model, sites, 0};
    int top = sites > 0;
    for (double share = 1; top < sites && share > rarest; top++)
        share = fd_min(share * fd_weight_ratio(&unloaded, top + 1), 1);
    return top;
}

double fd_chain_bind(const fd_chain *chain, int linkers)
{
    return linkers < chain->top ? fd_bind_rate(chain->model, linkers, chain->sites) : 0;
}

double fd_chain_unbind(const fd_chain *chain, int linkers, double pull)
{
    const double load = fd_load(chain->model, chain->model->overlap0 + chain->x, pull);
    return fd_min(fd_unbind_rate(chain->model, linkers, chain->sites, load), fastest);
}

bool fd_rung_solver_reset(fd_rung_solver *solver, const fd_chain *chain, int most)
{
    solver->count = 0;
    solver->step = 1;
    return fd_matrix_reset(&solver->time, chain->top + 1, most) &&
           fd_matrix_reset(&solver->detached, chain->top, most) &&
           fd_matrix_reset(&solver->integrals, FD_INTEGRAL_COUNT, most) &&
           fd_matrix_reset(&solver->released, 1, most) &&
           fd_matrix_reset(&solver->scratch, 2, most > chain->top ? most : chain->top);
}

void fd_rung_solver_free(fd_rung_solver *solver)
{
    fd_matrix_free(&solver->time);
    fd_matrix_free(&solver->detached);
    fd_matrix_free(&solver->integrals);
    fd_matrix_free(&solver->released);
    fd_matrix_free(&solver->scratch);
}

void fd_rung_solver_add(fd_rung_solver *solver, int linkers)
{
    fd_set_real(&fd_row(&solver->time, linkers - 1)[solver->count++], 1 / solver->step);
}

/* Keeps 1 / pivot(n) in `stay`, and returns unbind(1). The row above the top is all zeros. */
static FD_INLINE double eliminate(fd_rung_solver *solver, const fd_chain *chain, double pull,
                                  const fd_transform *leave, fd_transform *stay)
{
    fd_transform loss = *leave;
    const int count = solver->count;
    const double step = solver->step;
    double unbind_above = 0;
    for (int n = chain->top; n >= 1; n--) {
        const double unbind = fd_chain_unbind(chain, n, pull);
        fd_transform *pivot = &stay[n - 1];
        fd_fraction_step(&loss, pivot, leave, fd_chain_bind(chain, n - 1), unbind);

        fd_transform *restrict here = fd_row(&solver->time, n - 1);
        const fd_transform *restrict above = fd_row(&solver->time, n);
        for (int i = 0; i < count; i++) {
            fd_transform inflow;
            fd_set_scaled(&inflow, unbind_above, &above[i]);
            fd_add_scaled(&inflow, step, &here[i]);
            fd_set_product(&here[i], &inflow, pivot);
        }
        unbind_above = unbind;
    }
    return unbind_above;
}

/* Completes the time with n cross-linkers, from that with one fewer, and adds it up. */
static FD_INLINE void substitute(fd_rung_solver *solver, int n, const fd_transform *gain,
                                 double detach)
{
    fd_transform *restrict time = fd_row(&solver->time, n - 1);
    const fd_transform *restrict below = fd_row(&solver->time, n > 1 ? n - 2 : 1);
    fd_transform *restrict detached = fd_row(&solver->detached, n - 1);
    fd_transform *restrict linkers = fd_row(&solver->integrals, FD_INTEGRAL_LINKERS);
    fd_transform *restrict total = fd_row(&solver->scratch, 1);
    const int count = solver->count;
    for (int i = 0; i < count; i++) {
        fd_add_product(&time[i], gain, &below[i]);
        fd_add_scaled(&total[i], 1, &time[i]);
        fd_add_scaled(&linkers[i], n, &time[i]);
        fd_add_scaled(&detached[i], detach, &time[i]);
    }
}

FD_VECTORISED static void climb(fd_rung_solver *solver, const fd_chain *chain,
                                const fd_bound_motor *motor, double step)
{
    fd_transform leave = *chain->s, *stay = fd_row(&solver->scratch, 0);
    fd_transform *total = fd_row(&solver->scratch, 1);
    fd_add_real(&leave, motor->detach + step);
    const double release = eliminate(solver, chain, motor->pull, &leave, stay);
    for (int i = 0; i < solver->count; i++) {
        fd_set_scaled(&solver->released.at[i], release, &solver->time.at[i]);
        fd_set_real(&total[i], 0);
    }
    for (int n = 1; n <= chain->top; n++) {
        fd_transform gain;
        fd_set_scaled(&gain, n > 1 ? fd_chain_bind(chain, n - 1) : 0, &stay[n - 1]);
        substitute(solver, n, &gain, motor->detach);
    }
    solver->step = step;
    for (int integral = 0; integral < FD_INTEGRAL_COUNT; integral++)
        for (int i = 0; i < solver->count; i++)
            fd_add_scaled(&fd_row(&solver->integrals, integral)[i], motor->integrand[integral],
                          &total[i]);
}

void fd_rung_solve(fd_rung_solver *solver, const fd_chain *chain, const fd_bound_motor *motor,
                   bool last)
{
    climb(solver, chain, motor, last ? 0 : motor->step);
}
