#include "model/changes.h"

#include <math.h>
#include <string.h>

int fd_change_of_time(const char *name)
{
    return name[0] == 't' && name[1] >= '1' && name[1] <= '9' && !name[2] ? name[1] - '0' : 0;
}

int fd_change_of_value(const char *name, size_t *stem)
{
    const size_t size = strlen(name), suffix = strlen("_at_t1"), link = strlen("_at_");
    if (size <= suffix || strncmp(name + size - suffix, "_at_", link) != 0)
        return 0;
    *stem = size - suffix;
    return fd_change_of_time(name + *stem + link);
}

static uint64_t bit_of(const fd_parameter *parameter)
{
    return UINT64_C(1) << (parameter - fd_parameters);
}

void fd_change_set_time(fd_model *model, int change, double t)
{
    fd_change *set = &model->changes[change - 1];
    set->has_time = !isnan(t);
    set->t = isnan(t) ? 0 : t + 0.0; /* -0 and 0 must seed the same run */
}

void fd_change_set_value(fd_model *model, int change, const fd_parameter *parameter, double value)
{
    fd_change *set = &model->changes[change - 1];
    set->changed =
        isnan(value) ? set->changed & ~bit_of(parameter) : set->changed | bit_of(parameter);
    set->values[parameter - fd_parameters] = isnan(value) ? 0 : value + 0.0;
}

double fd_change_time(const fd_model *model, int change)
{
    return model->changes[change - 1].has_time ? model->changes[change - 1].t : NAN;
}

double fd_change_value(const fd_model *model, int change, const fd_parameter *parameter)
{
    const fd_change *set = &model->changes[change - 1];
    return set->changed & bit_of(parameter) ? set->values[parameter - fd_parameters] : NAN;
}

fd_status fd_changes_check(const fd_model *model)
{
    double last = -INFINITY;
    for (const fd_change *at = model->changes; at < model->changes + FD_MOST_CHANGES; at++) {
        if (!at->changed)
            continue;
        if (!at->has_time)
            return FD_ENOTIME;
        if (at->t <= last)
            return FD_EORDER;
        last = isinf(at->t) ? last : at->t;
    }
    return FD_OK;
}

double fd_next_change(const fd_model *model, double after)
{
    for (const fd_change *at = model->changes; at < model->changes + FD_MOST_CHANGES; at++)
        if (at->changed && at->t > after && isfinite(at->t))
            return at->t;
    return INFINITY;
}

void fd_changes_apply(fd_model *model, double t)
{
    for (fd_change *at = model->changes; at < model->changes + FD_MOST_CHANGES; at++) {
        if (!at->changed || at->t > t || isinf(at->t))
            continue;
        for (size_t i = 0; i < fd_parameter_count; i++)
            if (at->changed & bit_of(&fd_parameters[i]))
                fd_model_store(model, &fd_parameters[i], at->values[i]);
        *at = (fd_change){0};
    }
}
