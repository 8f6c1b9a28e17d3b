/* First-passage times of a birth-death chain, by the backward recursion (Gardiner, Stochastic
 * Methods; Appendix A of the paper has its solution at zero load). A passage from n to n - 1 holds
 * on average on(n) / off(n) detours over n + 1, so its mean, its variance and its events are
 *     T(n) = 1 / off + (on / off) T(n+1)
 *     V(n) = T(n)^2 + (on / off) (V(n+1) + T(n+1)^2)
 *     E(n) = 1 + (on / off) (1 + E(n+1))
 * The recursion need not start at the last site, so a row's cost does not grow with the sites. */
#include "theory/passage.h"

#include <gsl/gsl_math.h>

#include "base/logarithms.h"
#include "model/rates.h"
#include "theory/hump.h"

const fd_output fd_passage_outputs[FD_FPT_COUNT] = {
    [FD_FPT_UNBIND] = {"fpt_unbind", "s"},
    [FD_FPT_UNBIND_SD] = {"fpt_unbind_sd", "s"},
    [FD_FPT_LOG10_UNBIND] = {"fpt_log10_unbind", ""},
    [FD_FPT_FORMULA] = {"fpt_formula", "s"},
    [FD_FPT_BIND] = {"fpt_bind", "s"},
    [FD_FPT_LOG10_BIND] = {"fpt_log10_bind", ""},
    [FD_FPT_FREE] = {"fpt_free", ""},
};

const fd_output fd_minifilament_outputs[FD_MINI_COUNT] = {
    [FD_MINI_UNBIND] = {"fpt_unbind", "s"},
    [FD_MINI_BIND] = {"fpt_bind", "s"},
    [FD_MINI_DUTY] = {"fpt_duty", ""},
    [FD_MINI_SPEED] = {"fpt_speed", "nm/s"},
};

/* Logarithms, all of them: a few hundred sites take these past any double. */
typedef struct {
    double mean, variance, events;
} passage;

static const passage no_passage = {-INFINITY, -INFINITY, -INFINITY};

static passage step_down(passage above, double log_on, double log_off)
{
    const double detours = log_on - log_off;
    const double mean = fd_log_add(-log_off, detours + above.mean);
    return (passage){mean,
                     fd_log_add(2 * mean, detours + fd_log_add(above.variance, 2 * above.mean)),
                     fd_log_add(0, detours + fd_log_add(0, above.events))};
}

/* The n above which the weights no longer count, for a passage from `linkers0` or below.
 * The variance also weighs a state by its lifetime, which sharing the load makes longer. */
static int end_of_tail(const fd_fixed_lock *lock, int peak, int linkers0)
{
    int n = peak > linkers0 ? peak : linkers0;
    double height = fd_slip_exponent(lock->model, n, lock->sites, lock->load);
    for (; n < lock->sites && height > -FD_NEGLIGIBLE; n++)
        height += fd_log_weight_ratio(lock, n + 1);
    return n;
}

/* A deep lock has an n between `linkers0` and its hump that is far more often crossed than any
 * state up to `linkers0`, and yet far less likely than the peak. This is the first such n, or 0.
 * The flux across n is w(n) off(n). */
static int foot_of_hump(const fd_fixed_lock *lock, int peak, int linkers0)
{
    if (peak <= linkers0)
        return 0;
    const double summit = fd_log_weight(lock, peak);
    double weight = 0, busiest = -INFINITY;
    for (int n = 1; n < peak; n++) {
        weight += fd_log_weight_ratio(lock, n);
        const double flux = weight + fd_log_unbind_rate(lock->model, n, lock->sites, lock->load);
        if (n <= linkers0)
            busiest = fmax(busiest, flux);
        else if (flux > busiest + FD_NEGLIGIBLE)
            return weight < summit - FD_NEGLIGIBLE ? n : 0;
    }
    return 0;
}

/* The mean is the weight above the foot over the flux across it. The chain spends that time in the
 * hump, where binds and unbinds are equally frequent. Further down, the variance from here is a
 * negligible share of the whole, so that of an exponential time will do. */
static passage leave_hump(const fd_fixed_lock *lock, int peak, int foot)
{
    const double flux =
        fd_log_weight(lock, foot) + fd_log_unbind_rate(lock->model, foot, lock->sites, lock->load);
    const double mean = fd_log_hump_weight(lock, peak) - flux;
    return (passage){mean, 2 * mean,
                     mean + M_LN2 + fd_log_unbind_rate(lock->model, peak, lock->sites, lock->load)};
}

/* The n at which the recursion starts, and the passage from just above it. Only for slip bonds is
 * it known which states may be passed over. */
static int start_of_recursion(const fd_fixed_lock *lock, int linkers0, passage *above)
{
    *above = no_passage;
    if (!fd_is_slip_bond(lock->model))
        return lock->sites;
    const int peak = fd_weight_peak(lock), foot = foot_of_hump(lock, peak, linkers0);
    if (foot == 0)
        return end_of_tail(lock, peak, linkers0);
    *above = leave_hump(lock, peak, foot);
    return foot - 1;
}

/* The steps from linkers0 down are independent, so all three add. `last` is the one from 1. */
static passage release(const fd_model *model, int sites, double load, int linkers0, passage *last)
{
    const fd_fixed_lock lock = {model, sites, load};
    passage step, total = no_passage;
    for (int n = start_of_recursion(&lock, linkers0, &step); n >= 1; n--) {
        step = step_down(step, log(fd_bind_rate(model, n, sites)),
                         fd_log_unbind_rate(model, n, sites, load));
        if (n <= linkers0)
            total = (passage){fd_log_add(total.mean, step.mean),
                              fd_log_add(total.variance, step.variance),
                              fd_log_add(total.events, step.events)};
    }
    *last = step;
    return total;
}

double fd_passage_log10_events(const fd_model *model, int sites, double load, int linkers0)
{
    passage last;
    return release(model, sites, load, linkers0, &last).events / M_LN10;
}

double fd_passage_formula(const fd_model *model, int sites)
{
    if (model->odds == 0)
        return 1 / model->k_off; /* its limit */
    const double growth = sites * log1p(model->odds);
    return exp(growth + log(-expm1(-growth)) - log(fd_bind_rate(model, 0, sites)));
}

fd_status fd_passage_solve(const fd_model *model, int sites, double load, int linkers0,
                           double results[FD_FPT_COUNT])
{
    if (linkers0 > sites)
        return FD_ELINKERS;
    const double bind = fd_bind_rate(model, 0, sites);
    if (!isfinite(bind) || !(fd_slip_exponent(model, 1, 1, load) < 1e300) ||
        !isfinite(sites * model->kT))
        return FD_ERANGE;

    passage last;
    const passage total = release(model, sites, load, linkers0, &last);
    results[FD_FPT_UNBIND] = exp(total.mean);
    results[FD_FPT_UNBIND_SD] = exp(total.variance / 2);
    results[FD_FPT_LOG10_UNBIND] = total.mean / M_LN10;
    results[FD_FPT_FORMULA] = fd_passage_formula(model, sites);
    results[FD_FPT_BIND] = 1 / bind;
    results[FD_FPT_LOG10_BIND] = -log10(bind);
    results[FD_FPT_FREE] = exp(-fd_log_add(0, last.mean + log(bind)));
    return FD_OK;
}

fd_status fd_minifilament_solve(const fd_model *model, double pull, double results[FD_MINI_COUNT])
{
    const double detach = fd_detach_rate(model, pull);
    results[FD_MINI_UNBIND] = 1 / detach;
    results[FD_MINI_BIND] = 1 / model->attach;
    results[FD_MINI_DUTY] = 1 / (1 + detach / model->attach);
    results[FD_MINI_SPEED] = model->step * fd_step_rate(model, pull);
    return isnan(detach) || !isfinite(results[FD_MINI_SPEED]) ? FD_ERANGE : FD_OK;
}
