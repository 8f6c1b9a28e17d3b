#include "model/scope.h"

#include <math.h>
#include <string.h>

#include "model/changes.h"

static bool is_named(fd_scope scope, const fd_parameter *parameter)
{
    for (const char *const *name = scope.parameters; name && *name; name++)
        if (strcmp(*name, parameter->quantity.name) == 0)
            return true;
    return false;
}

static const fd_parameter *parameter_outside(fd_scope scope, const fd_model *model)
{
    for (const fd_parameter *at = fd_parameters + fd_parameter_count - 1;
         at->quantity.range->kind != FD_SEED; at--)
        if (fd_model_load(model, at) != at->initial && !is_named(scope, at))
            return at;
    return NULL;
}

static bool same_values(const fd_model *one, const fd_model *other)
{
    for (const fd_parameter *at = fd_parameters; at < fd_parameters + fd_parameter_count; at++)
        if (fd_model_load(one, at) != fd_model_load(other, at))
            return false;
    return true;
}

fd_outside fd_scope_exceeded(fd_scope scope, const fd_model *model, double t)
{
    fd_outside found = {parameter_outside(scope, model), INFINITY};
    double change = fd_next_change(model, -INFINITY);
    while (!found.parameter && isfinite(change) && change <= t) {
        fd_model then;
        fd_model_at(model, change, &then);
        if (!scope.changes && !same_values(model, &then))
            return (fd_outside){NULL, change};
        found.parameter = parameter_outside(scope, &then);
        change = fd_next_change(model, change);
    }
    return found;
}

bool fd_scope_covers(fd_scope scope, const fd_model *model, double t)
{
    const fd_outside found = fd_scope_exceeded(scope, model, t);
    return !found.parameter && isinf(found.change);
}
