/* The rates that follow from the parameters, and the checks of one parameter against another. */
#include <float.h>

#include "model/changes.h"
#include "model/rates.h"

double fd_odds(const fd_model *model, double epsilon)
{
    return model->v_bound / model->v_solution * exp(epsilon);
}

static fd_status derive_rates(fd_model *model)
{
    if (model->overlap0 > model->length)
        return FD_EOVERLAP0;

    model->odds = fd_odds(model, model->epsilon);
    model->k_on = model->k_off * model->odds;
    model->attach = model->heads * model->head_on;
    model->detach0 = model->attach / expm1(model->heads * log1p(model->head_on / model->head_off));
    /* The nudge lets 0.3 nm hold three sites of 0.1 nm, although neither is a binary fraction. */
    model->sites_per_nm = (1 + 2 * DBL_EPSILON) / model->spacing;

    const bool washed_out = isinf(model->v_solution);
    const bool representable = (washed_out || (isnormal(model->odds) && isnormal(model->k_on))) &&
                               isnormal(model->attach) && isfinite(model->detach0) &&
                               isnormal(model->sites_per_nm) && isfinite(fd_relaxed_overlap(model));
    if (!representable)
        return FD_ERANGE;
    return fd_unloaded_rates_hold(model) ? FD_OK : FD_ELAW;
}

fd_status fd_model_derive(fd_model *model)
{
    fd_status status = fd_changes_check(model);
    if (status == FD_OK)
        status = derive_rates(model);
    double t = -INFINITY;
    while (status == FD_OK && isfinite(t = fd_next_change(model, t))) {
        fd_model then = *model;
        fd_changes_apply(&then, t);
        status = derive_rates(&then);
    }
    return status;
}

void fd_model_at(const fd_model *model, double t, fd_model *then)
{
    if (then != model)
        *then = *model;
    fd_changes_apply(then, t);
    derive_rates(then); /* fd_model_derive has seen that it passes */
}

fd_status fd_model_check_sites(const fd_model *model)
{
    return model->length * model->sites_per_nm < FD_MAX_SITES + 1 ? FD_OK : FD_ESITES;
}
