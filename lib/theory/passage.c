#include "theory/passage.h"

#include <gsl/gsl_math.h>

#include "base/logarithms.h"
#include "model/rates.h"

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

/* The passage from n to n - 1, given that from n + 1 to n. On average it holds on / off of those.
 *   T(n) = 1 / off + (on / off) T(n+1)
 *   V(n) = T(n)^2 + (on / off) (V(n+1) + T(n+1)^2)
 *   E(n) = 1 + (on / off) (1 + E(n+1)) */
static passage step_down(passage above, double log_on, double log_off)
{
    const double detours = log_on - log_off;
    const double mean = fd_log_add(-log_off, detours + above.mean);
    return (passage){mean,
                     fd_log_add(2 * mean, detours + fd_log_add(above.variance, 2 * above.mean)),
                     fd_log_add(0, detours + fd_log_add(0, above.events))};
}

/* The steps from linkers0 down are independent, so all three add. `last` is the one from 1. */
static passage release(const fd_model *model, int sites, double load, int linkers0, passage *last)
{
    passage step = no_passage, total = no_passage;
    for (int n = sites; n >= 1; n--) {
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
