/* The Thomas algorithm for the tridiagonal equations of one rung. With `leave` for s plus the
 * motor's rates, the transform of the time spent with n cross-linkers obeys
 *
 *     (leave + bind(n) + unbind(n)) time(n) =
 *         arriving(n) + bind(n - 1) time(n - 1) + unbind(n + 1) time(n + 1).
 *
 * From the top down, its pivots are the denominators of the lock's continued fraction. */
#include "master/active/rung.h"

#include "base/array.h"
#include "laplace/continued_fraction.h"
#include "model/lock_weights.h"

/* An unbinding that is faster than this is as good as instant, and products of it stay finite. */
static const double fastest = 1e100;

/* Each step of a sweep waits for the one before, so the starts are swept a few at a time. */
enum { TOGETHER = 2 };

/* The rows of `factors`: 1 / pivot(n), and bind(n - 1) times that. */
enum { STAY, RISE, FACTORS };

/* By the weights at no load. A slip bond's load only makes them fall faster. */
int fd_chain_top(const fd_rest_grid *grid, int sites)
{
    if (!grid->slip_bond)
        return sites;
    const fd_fixed_lock unloaded = {grid->model, sites, 0};
    int top = sites > 0;
    for (double share = 1; top < sites && share > grid->rarest; top++)
        share = fd_min(share * fd_weight_ratio(&unloaded, top + 1), 1);
    return top;
}

double fd_chain_bind(const fd_chain *chain, int linkers)
{
    return linkers < chain->top ? fd_bind_rate(chain->model, linkers, chain->sites) : 0;
}

static FD_INLINE double unbind_rate(const fd_chain *chain, int linkers, double load)
{
    return fd_min(fd_unbind_rate(chain->model, linkers, chain->sites, load), fastest);
}

static double load_on(const fd_chain *chain, double pull)
{
    return fd_load(chain->model, chain->model->overlap0 + chain->x, pull);
}

double fd_chain_unbind(const fd_chain *chain, int linkers, double pull)
{
    return unbind_rate(chain, linkers, load_on(chain, pull));
}

bool fd_rung_solver_reset(fd_rung_solver *solver, const fd_chain *chain, int most)
{
    const int rows = most + TOGETHER - 1;
    solver->count = 0;
    return fd_matrix_reset(&solver->arriving, rows, chain->top) &&
           fd_matrix_reset(&solver->detached, rows, chain->top) &&
           fd_matrix_reset(&solver->integrals, rows, chain->integrals) &&
           fd_matrix_reset(&solver->released, rows, 1) &&
           fd_matrix_reset(&solver->factors, FACTORS, chain->top) &&
           FD_RESERVE(solver->unbind, solver->unbind_capacity, (size_t)chain->top);
}

void fd_rung_solver_free(fd_rung_solver *solver)
{
    fd_matrix_free(&solver->arriving);
    fd_matrix_free(&solver->detached);
    fd_matrix_free(&solver->integrals);
    fd_matrix_free(&solver->released);
    fd_matrix_free(&solver->factors);
    free(solver->unbind);
}

void fd_rung_solver_add(fd_rung_solver *solver, int linkers)
{
    fd_set_real(&fd_row(&solver->arriving, solver->count++)[linkers - 1], 1);
}

static FD_INLINE void factorise(const fd_rung_solver *solver, const fd_chain *chain, double pull,
                                const fd_transform *leave)
{
    const double load = load_on(chain, pull);
    const int top = chain->top;
    double *restrict unbind = solver->unbind;
#pragma omp simd
    for (int n = 1; n <= top; n++)
        unbind[n - 1] = unbind_rate(chain, n, load);

    fd_transform loss;
    fd_set_real(&loss, 0);
    fd_add_scaled(&loss, 1, leave);
    for (int n = top; n >= 1; n--) {
        const double bind = fd_bind_rate(chain->model, n - 1, chain->sites);
        fd_transform *stay = &fd_row(&solver->factors, STAY)[n - 1];
        fd_fraction_step(&loss, stay, leave, bind, unbind[n - 1]);
        fd_set_scaled(&fd_row(&solver->factors, RISE)[n - 1], bind, stay);
    }
}

/* Turns the arrivals with n cross-linkers into the time spent with n before there are first fewer.
 */
static FD_INLINE void sweep_down(const fd_rung_solver *solver, int first)
{
    const int top = solver->arriving.columns;
    const double *restrict unbind = solver->unbind;
    const fd_transform *restrict stay = fd_row(&solver->factors, STAY);
    fd_transform *restrict row = fd_row(&solver->arriving, first), falling[TOGETHER];
#pragma GCC unroll 2
    for (int i = 0; i < TOGETHER; i++)
        fd_set_real(&falling[i], 0);
    for (int n = top - 1; n >= 0; n--) {
#pragma GCC unroll 2
        for (int i = 0; i < TOGETHER; i++) {
            fd_transform *here = &row[i * top + n];
            fd_add_scaled(&falling[i], 1, here);
            fd_set_product(here, &falling[i], &stay[n]);
            fd_set_scaled(&falling[i], unbind[n], here);
        }
    }
    for (int i = 0; i < TOGETHER; i++)
        fd_set_scaled(&solver->released.at[first + i], unbind[0], &row[i * top]);
}

/* Adds the returns from below, which completes the time. What steps on arrives on the next rung. */
static FD_INLINE void sweep_up(const fd_rung_solver *solver, int first, const fd_bound_motor *motor)
{
    const int top = solver->arriving.columns;
    const double detach = motor->detach, step = motor->step;
    const fd_transform *restrict rise = fd_row(&solver->factors, RISE);
    fd_transform *restrict row = fd_row(&solver->arriving, first);
    fd_transform *restrict detached = fd_row(&solver->detached, first);
    fd_transform time[TOGETHER], total[TOGETHER], linkers[TOGETHER];
#pragma GCC unroll 2
    for (int i = 0; i < TOGETHER; i++) {
        fd_set_real(&time[i], 0);
        fd_set_real(&total[i], 0);
        fd_set_real(&linkers[i], 0);
    }
    for (int n = 0; n < top; n++) {
#pragma GCC unroll 2
        for (int i = 0; i < TOGETHER; i++) {
            fd_transform *here = &row[i * top + n];
            fd_set_product(&time[i], &time[i], &rise[n]);
            fd_add_scaled(&time[i], 1, here);
            fd_set_scaled(here, step, &time[i]);
            fd_add_scaled(&total[i], 1, &time[i]);
            fd_add_scaled(&linkers[i], n + 1, &time[i]);
            fd_add_scaled(&detached[i * top + n], detach, &time[i]);
        }
    }
#pragma GCC unroll 2
    for (int i = 0; i < TOGETHER; i++) {
        fd_transform *integrals = fd_row(&solver->integrals, first + i);
        fd_add_scaled(&integrals[FD_INTEGRAL_LINKERS], 1, &linkers[i]);
        for (int j = 0; j < solver->integrals.columns; j++)
            fd_add_scaled(&integrals[j], motor->integrand[j], &total[i]);
    }
}

FD_VECTORISED static void solve(fd_rung_solver *solver, const fd_chain *chain,
                                const fd_bound_motor *motor, double step)
{
    fd_transform leave;
    fd_set_real(&leave, motor->detach + step);
    fd_add_scaled(&leave, 1, chain->s);
    factorise(solver, chain, motor->pull, &leave);
    for (int first = 0; first < solver->count; first += TOGETHER) {
        sweep_down(solver, first);
        sweep_up(solver, first, motor);
    }
}

void fd_rung_solve(fd_rung_solver *solver, const fd_chain *chain, const fd_bound_motor *motor,
                   bool last)
{
    solve(solver, chain, motor, last ? 0 : motor->step);
}
