/* The Thomas algorithm for the tridiagonal equations of one rung. With `leave` for s plus the
 * motor's rates, the transform of the time spent with n cross-linkers obeys
 *
 *     (leave + bind(n) + unbind(n)) time(n) =
 *         arriving(n) + bind(n - 1) time(n - 1) + unbind(n + 1) time(n + 1).
 *
 * From the top down, the pivots are unbind(n) + lost(n), where lost(n) is the rate of leaving the
 * rung from n or above: leave + bind(n) lost(n + 1) / pivot(n + 1). Nothing is subtracted. */
#include "master/active/climb.h"

/* By the binomial law of no load. Load only makes it fall faster. */
int fd_chain_top(const fd_model *model, int sites, double rarest)
{
    int top = (int)fmin(fmax(sites * (model->odds / (1 + model->odds)), 1), sites);
    for (double share = 1; top < sites && share > rarest; top++)
        share *= model->odds * (sites - top) / (top + 1);
    return top;
}

double fd_chain_bind(const fd_chain *chain, int linkers)
{
    return linkers < chain->top ? fd_bind_rate(chain->model, linkers, chain->sites) : 0;
}

double fd_chain_unbind(const fd_chain *chain, int linkers, double pull)
{
    const double load = fd_load(chain->model, chain->model->overlap0 + chain->x, pull);
    return fd_min(fd_unbind_rate(chain->model, linkers, chain->sites, load), 1e100);
}

bool fd_climbers_reset(fd_climbers *climbers, const fd_chain *chain, int most)
{
    climbers->count = 0;
    climbers->step = 1;
    return fd_matrix_reset(&climbers->time, chain->top + 1, most) &&
           fd_matrix_reset(&climbers->detached, chain->top, most) &&
           fd_matrix_reset(&climbers->tallies, FD_TALLY_COUNT, most) &&
           fd_matrix_reset(&climbers->released, 1, most) &&
           fd_matrix_reset(&climbers->scratch, 2, most > chain->top ? most : chain->top);
}

void fd_climbers_free(fd_climbers *climbers)
{
    fd_matrix_free(&climbers->time);
    fd_matrix_free(&climbers->detached);
    fd_matrix_free(&climbers->tallies);
    fd_matrix_free(&climbers->released);
    fd_matrix_free(&climbers->scratch);
}

void fd_climbers_add(fd_climbers *climbers, int linkers)
{
    fd_set_real(&fd_row(&climbers->time, linkers - 1)[climbers->count++], 1 / climbers->step);
}

/* Keeps 1 / pivot(n) in `stay`, and returns unbind(1). The row above the top is all zeros. */
static FD_INLINE double eliminate(fd_climbers *climbers, const fd_chain *chain, double pull,
                                  const fd_transform *leave, fd_transform *stay)
{
    fd_transform chance_lost = {0};
    const int count = climbers->count;
    const double step = climbers->step;
    double unbind_above = 0;
    for (int n = chain->top; n >= 1; n--) {
        const double unbind = fd_chain_unbind(chain, n, pull);
        fd_transform lost, *pivot = &stay[n - 1];
        fd_set_scaled(&lost, fd_chain_bind(chain, n), &chance_lost);
        fd_add_scaled(&lost, 1, leave);
        fd_set_real(pivot, unbind);
        fd_add_scaled(pivot, 1, &lost);
        fd_reciprocate(pivot);
        fd_set_product(&chance_lost, &lost, pivot);

        fd_transform *restrict here = fd_row(&climbers->time, n - 1);
        const fd_transform *restrict above = fd_row(&climbers->time, n);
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
static FD_INLINE void substitute(fd_climbers *climbers, int n, const fd_transform *gain,
                                 double detach)
{
    fd_transform *restrict time = fd_row(&climbers->time, n - 1);
    const fd_transform *restrict below = fd_row(&climbers->time, n > 1 ? n - 2 : 1);
    fd_transform *restrict detached = fd_row(&climbers->detached, n - 1);
    fd_transform *restrict linkers = fd_row(&climbers->tallies, FD_TALLY_LINKERS);
    fd_transform *restrict total = fd_row(&climbers->scratch, 1);
    const int count = climbers->count;
    for (int i = 0; i < count; i++) {
        fd_add_product(&time[i], gain, &below[i]);
        fd_add_scaled(&total[i], 1, &time[i]);
        fd_add_scaled(&linkers[i], n, &time[i]);
        fd_add_scaled(&detached[i], detach, &time[i]);
    }
}

FD_VECTORISED static void climb(fd_climbers *climbers, const fd_chain *chain,
                                const fd_bound_motor *motor, double step)
{
    fd_transform leave = *chain->s, *stay = fd_row(&climbers->scratch, 0);
    fd_transform *total = fd_row(&climbers->scratch, 1);
    fd_add_real(&leave, motor->detach + step);
    const double release = eliminate(climbers, chain, motor->pull, &leave, stay);
    for (int i = 0; i < climbers->count; i++) {
        fd_set_scaled(&climbers->released.at[i], release, &climbers->time.at[i]);
        fd_set_real(&total[i], 0);
    }
    for (int n = 1; n <= chain->top; n++) {
        fd_transform gain;
        fd_set_scaled(&gain, n > 1 ? fd_chain_bind(chain, n - 1) : 0, &stay[n - 1]);
        substitute(climbers, n, &gain, motor->detach);
    }
    climbers->step = step;
    for (int tally = 0; tally < FD_TALLY_COUNT; tally++)
        for (int i = 0; i < climbers->count; i++)
            fd_add_scaled(&fd_row(&climbers->tallies, tally)[i], motor->tally[tally], &total[i]);
}

void fd_climb_rung(fd_climbers *climbers, const fd_chain *chain, const fd_bound_motor *motor,
                   bool last)
{
    climb(climbers, chain, motor, last ? 0 : motor->step);
}
