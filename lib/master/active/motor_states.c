#include "master/active/motor_states.h"

/* Node numbers stay within an int. A dipole that needs more is far too large to solve anyway. */
static const double furthest_node = 5e8;

/* The nodes are at most this many standard deviations of a held pair apart. */
static const double longest_stride = 1.4;

/* However low the order, no state that is commoner than this is left out. */
static const double commonest_left_out = 1e-5;

/* The chance that a lock goes on decays within this many of its mean lives. */
static const double lock_tail = 1.5;

/* Beyond so many steps, they are taken to pile up to stall. */
enum { MOST_PILED = 1000 };

/* The rate laws have corners, such as that of the catch bond at no pull. Their values at the cells'
 * centres would add an error that depends on where a corner falls in its cell, which no
 * extrapolation removes. The mean over the cell has no such error. Less a 24th of the second
 * difference, it is again the central value wherever the law is smooth. */
static double rate_in_cell(double (*law)(const fd_model *, double), const fd_model *model,
                           double pull, double range)
{
    enum { POINTS = 6 };
    if (range == 0)
        return law(model, pull);
    double mean = 0;
    for (int i = 0; i < POINTS; i++)
        mean += law(model, pull + range * ((i + 0.5) / POINTS - 0.5)) / POINTS;
    const double bend = law(model, pull - range) - 2 * law(model, pull) + law(model, pull + range);
    return fd_max(mean - bend / 24 * (1 - 1.0 / (POINTS * POINTS)), mean / 2);
}

fd_bound_motor fd_bound_motor_at(const fd_model *model, double x, double strain, double width)
{
    const double stiffness = fd_motor_stiffness(model, 0), pull = stiffness * strain;
    const double detach = rate_in_cell(fd_detach_rate, model, pull, stiffness * width);
    const double step = rate_in_cell(fd_step_rate, model, pull, stiffness * width);
    const double after = fmin(strain + model->step, model->length - model->overlap0 - x);
    const double energy = stiffness * strain * strain / 2;
    return (fd_bound_motor){
        .strain = strain,
        .pull = pull,
        .detach = detach,
        .step = step,
        .strain_after = after,
        .integrand = {[FD_INTEGRAL_TIME] = 1,
                      [FD_INTEGRAL_MOTOR_BOUND] = 1,
                      [FD_INTEGRAL_MOTOR_PULL] = pull,
                      [FD_INTEGRAL_STEPS] = step,
                      [FD_INTEGRAL_WORK] = step * (stiffness * after * after / 2 - energy),
                      [FD_INTEGRAL_WASTED] = detach * energy},
    };
}

static double held_stiffness(const fd_model *model)
{
    return model->k_tether + 2 * fd_motor_stiffness(model, 0);
}

double fd_held_spread(const fd_model *model)
{
    return sqrt(2 * model->kT / held_stiffness(model));
}

double fd_longest_strain(const fd_model *model)
{
    return model->v_walk > 0 ? model->f_stall / fd_motor_stiffness(model, 0) + model->step : 0;
}

static int node_number(double strides)
{
    return (int)fmax(fmin(strides, furthest_node), -furthest_node);
}

int fd_fewest_per_step(const fd_model *model)
{
    return model->motor != 0 ? (int)ceil(model->step / (longest_stride * fd_held_spread(model)))
                             : 1;
}

fd_rest_grid fd_rest_grid_for(const fd_model *model, int per_step, int order, bool meets_end)
{
    const double end = model->length - model->overlap0, stride = model->step / per_step;
    const double anchor = fmod(end, stride);
    return (fd_rest_grid){model,
                          anchor,
                          stride,
                          per_step,
                          node_number(round((end - anchor) / stride)),
                          order,
                          fmin(pow(0.1, order + 1), commonest_left_out),
                          meets_end,
                          fd_is_slip_bond(model)};
}

/* About how long the motor's strain takes to relax, at most. A lock must end first, and then the
 * free pair must move before it locks again. Load only shortens the lock of a slip bond. */
static double relaxation_time(const fd_rest_grid *grid, int sites)
{
    const fd_model *model = grid->model;
    const double when_free = model->eta / held_stiffness(model),
                 bind = fd_bind_rate(model, 0, sites);
    if (bind == 0)
        return when_free;
    if (!grid->slip_bond)
        return INFINITY;
    const double mean_lock = expm1(sites * log1p(model->odds)) / bind;
    return when_free + lock_tail * mean_lock * (1 + bind * when_free);
}

/* Steps pile up only while each comes before the strain has relaxed. */
double fd_piled_strain(const fd_rest_grid *grid, int sites)
{
    const fd_model *model = grid->model;
    const double time = relaxation_time(grid, sites), longest = fd_longest_strain(model);
    double chance = 1;
    for (int steps = 0; steps < MOST_PILED; steps++) {
        const double strain = steps * model->step;
        if (chance <= grid->rarest || strain >= longest)
            return strain;
        chance /= 1 + 1 / (time * fd_step_rate(model, fd_motor_stiffness(model, 0) * strain));
    }
    return longest;
}

/* The motor attaches with no strain and steps up, and a free pair relaxes to where pull and tension
 * balance. Only heat takes the strain beyond these. */
fd_window fd_window_at(const fd_rest_grid *grid, fd_interval domain, double x, int sites)
{
    const fd_model *model = grid->model;
    if (model->motor == 0)
        return (fd_window){0, 1};
    const double balance_per_nm = model->k_tether / (2 * fd_motor_stiffness(model, 0));
    const double balance = balance_per_nm * x, longest = fd_longest_strain(model);
    const double to_end = model->length - model->overlap0 - x;
    const double walked =
        fmin(fmin(longest, fmax(to_end, 0)), fmax(balance, 0) + fd_piled_strain(grid, sites));

    /* Heat moves the overlap, and with it both the strain and the balance. */
    const double moved = sqrt(-2 * log(grid->rarest)) * fd_held_spread(model);
    const double heat = moved * (1 + balance_per_nm);
    double low = balance - hypot(fmax(balance - fmin(to_end, 0), 0), heat);
    double high = balance + hypot(fmax(walked - balance, 0), heat);

    /* But the motor attaches within the domain, and takes no step beyond stall. */
    low = fmax(low, domain.left - x);
    high = fmin(high, fmin(domain.right + longest - x, fmax(longest, balance) + 2 * moved));

    const double stencil = grid->stride * (grid->order - 1) / 2;
    low = fmin(low, -stencil);
    high = fmax(high, stencil);
    const int first = node_number(floor((x + low - grid->anchor) / grid->stride));
    const int last = node_number(ceil((x + high - grid->anchor) / grid->stride));
    return (fd_window){first - 1, last - first + 2};
}

int fd_state_after_step(const fd_rest_grid *grid, fd_window window, int state)
{
    const int end = grid->end - window.offset;
    const int next = state + grid->per_step < end ? state + grid->per_step : end;
    return next > 0 && next < window.states ? next : state;
}

typedef struct {
    int first, last;
} state_range;

/* The end of the filament cuts a step short. So the motor's future, as a function of its rest
 * overlap, has a corner at each whole number of steps before the end, and a stencil must stay
 * between two corners. That takes at least three nodes. */
static state_range smooth_around(const fd_rest_grid *grid, fd_window window, double at)
{
    const state_range all = {1, window.states - 1};
    if (!grid->meets_end || grid->per_step < 2)
        return all;
    const int end = grid->end - window.offset;
    const int steps = (int)fmax(ceil((end - at) / grid->per_step), 1);
    const int first = end - steps * grid->per_step,
              last = steps > 1 ? first + grid->per_step : all.last;
    const state_range between = {first > all.first ? first : all.first,
                                 last < all.last ? last : all.last};
    return between.last - between.first >= 2 ? between : all;
}

/* Lagrange interpolation. Some weights are negative, and in return the stencil adds no spread. */
fd_stencil fd_stencil_at(const fd_rest_grid *grid, fd_window window, double rest)
{
    const double at = (rest - grid->anchor) / grid->stride - window.offset;
    const state_range range = smooth_around(grid, window, at);
    const int nodes = range.last - range.first + 1;
    fd_stencil stencil = {.count = grid->order < nodes ? grid->order : nodes};
    stencil.first = (int)fmax(fmin(ceil(at - stencil.count / 2.0), range.last + 1 - stencil.count),
                              range.first);
    for (int i = 0; i < stencil.count; i++) {
        double above = 1, below = 1;
        for (int j = 0; j < stencil.count; j++) {
            above *= j == i ? 1 : at - (stencil.first + j);
            below *= j == i ? 1 : i - j;
        }
        stencil.weight[i] = above / below;
    }
    return stencil;
}
