/* The states of the motor. Its stiffness is constant, so a bound motor is known by its rest
 * overlap, and its strain is that less the overlap. Positions are counted from overlap0. */
#ifndef FD_MASTER_ACTIVE_MOTOR_STATES_H
#define FD_MASTER_ACTIVE_MOTOR_STATES_H

#include "laplace/transform.h"
#include "master/mesh/mesh.h"

/* Integrals over time, of quantities that depend on the state. */
typedef enum {
    FD_INTEGRAL_TIME,
    FD_INTEGRAL_LINKERS,
    FD_INTEGRAL_MOTOR_BOUND,
    FD_INTEGRAL_MOTOR_PULL,
    FD_INTEGRAL_STEPS,
    FD_INTEGRAL_WORK,
    FD_INTEGRAL_WASTED,
    FD_INTEGRAL_COUNT,
    FD_INTEGRALS_WITHOUT_ENERGY = FD_INTEGRAL_MOTOR_BOUND
} fd_integral;

typedef struct {
    double strain, pull, detach, step;
    double strain_after;                 /* a step */
    double integrand[FD_INTEGRAL_COUNT]; /* but for the cross-linkers */
} fd_bound_motor;

/* It stands for all overlaps in a cell of this width, which may be 0. */
fd_bound_motor fd_bound_motor_at(const fd_model *model, double x, double strain, double width);

static inline double fd_attach_rate(const fd_model *model)
{
    return model->motor * model->attach;
}

/* The standard deviation of the overlap of a free pair that the motor holds. */
double fd_held_spread(const fd_model *model);

/* No step takes the strain beyond this. */
double fd_longest_strain(const fd_model *model);

/* The rest overlaps that a free pair is solved for: node i is at anchor + i stride. A step is a
 * whole number of strides, and the filament's end is a node, so steps are exact. */
typedef struct {
    const fd_model *model;
    double anchor, stride;
    int per_step, end;

    /* The number of nodes that a stencil interpolates between. It also sets how rare a state must
     * be to be left out, so that one comparison tests every such approximation. */
    int order;
    double rarest;

    bool meets_end; /* whether the motor can reach the end of the filament */
    bool slip_bond; /* fd_is_slip_bond, which is too slow to ask in every cell */
} fd_rest_grid;

/* The fewest strides to a step that follow the features of the free pair's distribution. */
int fd_fewest_per_step(const fd_model *model);

fd_rest_grid fd_rest_grid_for(const fd_model *model, int per_step, int order, bool meets_end);

/* The strain that steps add only as rarely as `rarest`, at an overlap with so many sites. */
double fd_piled_strain(const fd_rest_grid *grid, int sites);

/* The states of a pair at one overlap. State 0 has no motor, and state j > 0 has it on the node
 * offset + j. Other nodes are out of reach. */
typedef struct {
    int offset, states;
} fd_window;

fd_window fd_window_at(const fd_rest_grid *grid, fd_interval domain, double x, int sites);

static inline double fd_rest_of(const fd_rest_grid *grid, fd_window window, int state)
{
    return grid->anchor + (window.offset + state) * grid->stride;
}

/* The same state in another window, or -1. */
static inline int fd_state_in(fd_window other, fd_window window, int state)
{
    const int there = state + window.offset - other.offset;
    return state == 0 ? 0 : there > 0 && there < other.states ? there : -1;
}

/* Where a step leads, which at the end of the filament is nowhere new. */
int fd_state_after_step(const fd_rest_grid *grid, fd_window window, int state);

enum { FD_MAX_ORDER = 8 };

/* A rest overlap between the nodes, as weights on the states from `first`. */
typedef struct {
    int first, count;
    double weight[FD_MAX_ORDER];
} fd_stencil;

fd_stencil fd_stencil_at(const fd_rest_grid *grid, fd_window window, double rest);

#endif
