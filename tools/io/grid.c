#include "io/grid.h"

#include <stdio.h>

grid grid_alloc(size_t most_axes)
{
    return (grid){.axes = allocate(most_axes, sizeof(axis)), .size = 1};
}

void grid_free(grid *points)
{
    for (size_t i = 0; i < points->axis_count; i++)
        fd_sweep_free(points->axes[i].sweep);
    free(points->axes);
}

/* The values of a long range lie between its ends, and each is checked again when it is used. */
static void check_values(const fd_quantity *quantity, const fd_sweep *sweep)
{
    const size_t size = fd_sweep_size(sweep), stride = 1 + size / 100000;
    char buffer[FD_NUMBER_SIZE];
    for (size_t i = 0; i < size; i += stride)
        setting_from(quantity, plain_cell(fd_sweep_value(sweep, i, buffer)), NOWHERE);
    setting_from(quantity, plain_cell(fd_sweep_value(sweep, size - 1, buffer)), NOWHERE);
}

axis *grid_add(grid *points, const fd_quantity *quantity, const char *values, bool along)
{
    fd_fault fault;
    axis *added = &points->axes[points->axis_count++];
    added->sweep = fd_sweep_parse(values, &fault);
    if (!added->sweep)
        fail_at(NOWHERE, quantity->name, "%s", fault.cause);
    check_values(quantity, added->sweep);
    added->size = along ? 1 : fd_sweep_size(added->sweep);
    points->size *= added->size;

    double all = 1;
    for (size_t i = 0; i < points->axis_count; i++)
        all *= points->axes[i].sweep ? (double)fd_sweep_size(points->axes[i].sweep) : 1;
    if (all > FD_MAX_GRID)
        fail(BAD_USAGE, "the grid has more than the limit of 10^8 points");
    return added;
}

axis *grid_add_computed(grid *points, const char *name)
{
    axis *added = &points->axes[points->axis_count++];
    added->size = 1;
    snprintf(added->name, sizeof added->name, "%s", name);
    return added;
}

bool grid_turn(grid *points)
{
    for (size_t i = points->axis_count; i-- > 0; points->axes[i].at = 0)
        if (++points->axes[i].at < points->axes[i].size)
            return true;
    return false;
}

const char *axis_text(axis *values)
{
    return values->sweep ? fd_sweep_value(values->sweep, values->at, values->buffer)
                         : values->buffer;
}
