/* Parameters by name. */
#include "model/model.h"

#include <stdlib.h>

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

fd_status fd_model_set(fd_model *model, const char *name, double value)
{
    const fd_parameter *parameter = fd_parameter_find(name);
    if (!parameter)
        return FD_ENAME;
    const fd_range *range = parameter->quantity.range;
    if (range->kind == FD_CHOICE || !fd_range_allows(range, value))
        return FD_EVALUE;
    fd_model_store(model, parameter, value);
    return FD_OK;
}

fd_status fd_model_get(const fd_model *model, const char *name, double *value)
{
    const fd_parameter *parameter = fd_parameter_find(name);
    if (!parameter)
        return FD_ENAME;
    *value = fd_model_load(model, parameter);
    return FD_OK;
}

fd_status fd_model_choose(fd_model *model, const char *name, const char *choice)
{
    const fd_parameter *parameter = fd_parameter_find(name);
    if (!parameter)
        return FD_ENAME;
    const int index = fd_range_choice(parameter->quantity.range, choice);
    if (index < 0)
        return FD_EVALUE;
    fd_model_store(model, parameter, index);
    return FD_OK;
}

void fd_model_seed(fd_model *model, uint64_t seed)
{
    model->seed = seed;
}
