#include "model/model.h"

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

static bool same_change(const fd_change *one, const fd_change *other)
{
    bool same =
        one->has_time == other->has_time && one->t == other->t && one->changed == other->changed;
    for (size_t i = 0; same && one->changed && i < fd_parameter_count; i++)
        same = one->values[i] == other->values[i];
    return same;
}

bool fd_model_same(const fd_model *one, const fd_model *other)
{
    for (const fd_parameter *at = fd_parameters; at < fd_parameters + fd_parameter_count; at++)
        if (fd_model_load(one, at) != fd_model_load(other, at))
            return false;
    for (size_t i = 0; i < FD_MOST_CHANGES; i++)
        if (!same_change(&one->changes[i], &other->changes[i]))
            return false;
    return one->seed == other->seed;
}
