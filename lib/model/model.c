#include "model/model.h"

#include <float.h>
#include <math.h>
#include <string.h>

_Static_assert(sizeof(fd_method) == sizeof(int), "choices are stored as int");

void fd_model_init(fd_model *model)
{
    *model = (fd_model){0};
    for (size_t i = 0; i < fd_parameter_count; i++)
        fd_model_store(model, &fd_parameters[i], fd_parameters[i].initial);
}

void fd_model_store(fd_model *model, const fd_parameter *parameter, double value)
{
    char *field = (char *)model + parameter->offset;
    const fd_kind kind = parameter->quantity.range->kind;
    if (kind == FD_SEED) {
        model->seed = (uint64_t)value;
    } else if (kind == FD_CHOICE) {
        const int choice = (int)value;
        memcpy(field, &choice, sizeof choice);
    } else {
        value += 0.0; /* -0 and 0 must seed the same run */
        memcpy(field, &value, sizeof value);
    }
}

double fd_model_load(const fd_model *model, const fd_parameter *parameter)
{
    const char *field = (const char *)model + parameter->offset;
    const fd_kind kind = parameter->quantity.range->kind;
    if (kind == FD_SEED)
        return (double)model->seed;
    if (kind == FD_CHOICE) {
        int choice;
        memcpy(&choice, field, sizeof choice);
        return choice;
    }
    double value;
    memcpy(&value, field, sizeof value);
    return value;
}

double fd_odds(const fd_model *model, double epsilon)
{
    return model->v_bound / model->v_solution * exp(epsilon);
}

fd_status fd_model_derive(fd_model *model)
{
    if (model->overlap0 > model->length)
        return FD_EOVERLAP0;

    model->odds = fd_odds(model, model->epsilon);
    model->k_on = model->k_off * model->odds;
    model->attach = model->heads * model->head_on;
    model->detach0 = model->attach / expm1(model->heads * log1p(model->head_on / model->head_off));
    /* The nudge lets 0.3 nm hold three sites of 0.1 nm, although neither is a binary fraction. */
    model->sites_per_nm = (1 + 2 * DBL_EPSILON) / model->spacing;

    const bool representable = isnormal(model->odds) && isnormal(model->k_on) &&
                               isnormal(model->attach) && isfinite(model->detach0) &&
                               isnormal(model->sites_per_nm);
    return representable ? FD_OK : FD_ERANGE;
}

fd_status fd_model_check_sites(const fd_model *model)
{
    return model->length * model->sites_per_nm < FD_MAX_SITES + 1 ? FD_OK : FD_ESITES;
}
