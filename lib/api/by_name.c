/* Parameters by name. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model/changes.h"

fd_model *fd_model_alloc(void)
{
    fd_model *model = malloc(sizeof *model);
    if (model)
        fd_model_init(model);
    return model;
}

void fd_model_free(fd_model *model)
{
    free(model);
}

/* What a name stands for. `change` is 0 for a plain parameter, and `parameter` is NULL for the time
 * of a change. */
typedef struct {
    const fd_parameter *parameter;
    int change;
} named;

static fd_status look_up(const char *name, named *found)
{
    *found = (named){NULL, fd_change_of_time(name)};
    if (found->change)
        return FD_OK;
    size_t stem;
    found->change = fd_change_of_value(name, &stem);
    found->parameter = fd_parameter_starting(name, found->change ? stem : strlen(name));
    if (!found->parameter)
        return FD_ENAME;
    return found->change && !found->parameter->can_change ? FD_EFIXED : FD_OK;
}

fd_status fd_model_set(fd_model *model, const char *name, double value)
{
    named found;
    const fd_status status = look_up(name, &found);
    if (status != FD_OK)
        return status;
    const fd_range *range = found.parameter ? found.parameter->quantity.range : &fd_up_to_infinity;
    const bool takes_back = found.change && isnan(value);
    if (range->kind == FD_CHOICE || !(takes_back || fd_range_allows(range, value)))
        return FD_EVALUE;
    if (!found.parameter)
        fd_change_set_time(model, found.change, value);
    else if (found.change)
        fd_change_set_value(model, found.change, found.parameter, value);
    else
        fd_model_store(model, found.parameter, value);
    return FD_OK;
}

fd_status fd_model_get(const fd_model *model, const char *name, double *value)
{
    named found;
    const fd_status status = look_up(name, &found);
    if (status == FD_OK)
        *value = !found.parameter ? fd_change_time(model, found.change)
                 : found.change   ? fd_change_value(model, found.change, found.parameter)
                                  : fd_model_load(model, found.parameter);
    return status;
}

fd_status fd_model_choose(fd_model *model, const char *name, const char *choice)
{
    named found;
    const fd_status status = look_up(name, &found);
    if (status != FD_OK)
        return status;
    const fd_parameter *parameter = found.parameter;
    const int index = parameter ? fd_range_choice(parameter->quantity.range, choice) : -1;
    if (index < 0)
        return FD_EVALUE;
    fd_model_store(model, parameter, index);
    return FD_OK;
}

void fd_model_seed(fd_model *model, uint64_t seed)
{
    model->seed = seed;
}
