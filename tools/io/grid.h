/* The grid that NAME=VALUES arguments span, and a place in it. */
#ifndef IO_GRID_H
#define IO_GRID_H

#include "cli/ranges.h"
#include "table/sweep.h"

typedef struct {
    fd_sweep *sweep; /* NULL if the value is computed for each row, into the buffer */
    size_t size, at; /* of its turn through the grid */
    char buffer[FD_NUMBER_SIZE];
    char name[FD_NAME_SIZE]; /* of a computed one */
} axis;

typedef struct {
    axis *axes; /* in the order given, the last one fastest */
    size_t axis_count, size;
} grid;

grid grid_alloc(size_t most_axes);
void grid_free(grid *points);

/* Values that the quantity does not allow end the tool. An axis that the tool goes `along` by
 * itself takes one turn only. */
axis *grid_add(grid *points, const fd_quantity *quantity, const char *values, bool along);

axis *grid_add_computed(grid *points, const char *name);

/* Moves to the next point. After the last it is false, and back at the first. */
bool grid_turn(grid *points);

/* The current value. The text is good until the next call. */
const char *axis_text(axis *values);

#endif
