/* The forces and rate laws, each written once. To try other physics, edit a law here and nothing
 * else: every tool follows it, or refuses with FD_ELAW. A shortcut that holds for some laws only
 * asks one of the functions at the end of this file, which try the laws as they stand.
 *
 * The laws are inline for the simulator's sake. */
#ifndef FD_MODEL_RATES_H
#define FD_MODEL_RATES_H

#include <math.h>

#include "base/vector_math.h"
#include "model/model.h"

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double fd_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double fd_max(double a, double b)
{
    return a > b ? a : b;
}

/* max(x, 0), which GCC would make a branch that the noise keeps it from predicting. */
static inline double fd_plus(double x)
{
    return x / 2 + fabs(x) / 2;
}

static inline int fd_sites(const fd_model *model, double overlap)
{
    return (int)(fd_min(fd_plus(overlap), model->length) * model->sites_per_nm);
}

/* Both tethers together, as the paper plots it. */
static inline double fd_force(const fd_model *model, double overlap)
{
    return model->preload + model->k_tether * (overlap - model->overlap0);
}

/* The overlap at which that force is 0. */
static inline double fd_relaxed_overlap(const fd_model *model)
{
    return model->overlap0 - model->preload / model->k_tether;
}

/* The energy put into both tethers since overlap0. Each is stretched by half the gain of overlap.
 */
static inline double fd_stored_energy(const fd_model *model, double overlap)
{
    return (model->preload + fd_force(model, overlap)) * (overlap - model->overlap0) / 4;
}

static inline double fd_signed_load(const fd_model *model, double overlap, double pull)
{
    const double tension = fd_force(model, overlap) / 2;
    return model->loading == FD_LOADING_SUM ? pull + fabs(tension) : pull - tension;
}

/* What the cross-linkers bear while the motor pulls with `pull`. */
static inline double fd_load(const fd_model *model, double overlap, double pull)
{
    return fabs(fd_signed_load(model, overlap, pull));
}

/* Here and below, a mean field may pass a number of sites that is not whole. */
static inline double fd_bind_rate(const fd_model *model, int bound, double sites)
{
    return model->k_on * (sites - bound);
}

/* Slip bond: the logarithm of the factor by which a shared load speeds unbinding. */
static inline double fd_slip_exponent(const fd_model *model, int bound, double sites, double load)
{
    const double sharing = model->slip == FD_SLIP_BOUND ? bound : fd_max(sites, bound);
    return load * model->x_slip / (sharing * model->kT);
}

/* fd_exp is exp, in a form that the compiler can turn into vector code. The two round differently,
 * so a file whose seeded runs rest on the C library's exp asks for that before it includes this. */
#ifndef FD_UNBIND_EXP
#define FD_UNBIND_EXP fd_exp
#endif

/* At zero load this must be k_off for each cross-linker. */
static FD_INLINE double fd_unbind_rate(const fd_model *model, int bound, double sites, double load)
{
    return model->k_off * bound * FD_UNBIND_EXP(fd_slip_exponent(model, bound, sites, load));
}

/* Force recruits heads. */
static inline double fd_engaged(const fd_model *model, double force)
{
    return fd_min(model->heads, model->duty * model->heads + model->beta * fabs(force));
}

/* The heads of a side act in parallel, and the two sides in series. */
static inline double fd_motor_stiffness(const fd_model *model, double force)
{
    const bool all = model->stiffness == FD_STIFFNESS_ALL;
    return model->k_head * (all ? model->heads : fd_engaged(model, force)) / 2;
}

/* Catch bond: the logarithm of the factor by which a load, shared by these heads, prolongs their
 * hold. */
static inline double fd_catch_exponent(const fd_model *model, double heads, double load)
{
    return load * model->x_catch / (heads * model->kT);
}

/* Of a single myosin head. A negative load assists it. */
static inline double fd_head_detach_rate(const fd_model *model, double load)
{
    return model->head_off * exp(-fd_catch_exponent(model, 1, load));
}

/* Of the whole minifilament. At zero pull this must be detach0. */
static inline double fd_detach_rate(const fd_model *model, double pull)
{
    const double exponent = fd_catch_exponent(model, fd_engaged(model, pull), fabs(pull));
    return model->detach0 * fd_max(model->catch_floor, exp(-exponent));
}

/* No pull makes fd_detach_rate greater than this. */
static inline double fd_most_detach_rate(const fd_model *model)
{
    return model->detach0;
}

/* Both sides walk. */
static inline double fd_unloaded_step_rate(const fd_model *model)
{
    return 2 * model->v_walk / model->step;
}

/* Hill relation: never above the unloaded rate. */
static inline double fd_step_rate(const fd_model *model, double pull)
{
    const double force = fd_plus(pull);
    const double hill = (model->f_stall - force) / (model->f_stall + force * (1 / model->alpha));
    return fd_unloaded_step_rate(model) * fd_max(hill, 0);
}

/* The logarithm of fd_unbind_rate, even where that rate is too large for a double. */
double fd_log_unbind_rate(const fd_model *model, int bound, int sites, double load);

/* Whether the rates at zero load are k_off and detach0, as those names promise. */
bool fd_unloaded_rates_hold(const fd_model *model);

/* Whether the motor's rates keep within fd_most_detach_rate and fd_unloaded_step_rate, and it takes
 * no step beyond f_stall. */
bool fd_motor_bounds_hold(const fd_model *model);

/* Whether the logarithm of the unbinding rate rises in proportion to the shared load, as in Bell's
 * slip bond. Then load never slows unbinding, and the two functions below are right. */
bool fd_is_slip_bond(const fd_model *model);

/* The sum of fd_slip_exponent from 1 to `bound`, at a cost that does not grow with them. */
double fd_slip_exponent_sum(const fd_model *model, int bound, int sites, double load);

/* A change of the load by this much changes the logarithm of a lock's life by that at most. */
double fd_slip_swing(const fd_model *model, int sites, double load);

/* Whether a free pair binds at k_on for each site, as the fast simulator's bounds assume. */
bool fd_binding_is_linear(const fd_model *model);

/* Whether the force rises by k_tether for each nm, so that a free pair is an Ornstein-Uhlenbeck
 * process. */
bool fd_tether_is_linear(const fd_model *model);

/* Whether fd_load is the size of fd_signed_load, and that is linear in the pull and the overlap on
 * each side of fd_relaxed_overlap. */
bool fd_load_is_linear(const fd_model *model);

/* Whether the motor neither detaches nor steps faster as the size of its pull grows. */
bool fd_load_slows_motor(const fd_model *model);

#endif
