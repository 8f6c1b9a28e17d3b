/* Lays out the columns, and steps through the rows. row_cells.c reads them. */
#include "io/rows.h"

#include "cli/help.h"
#include "cli/spelling.h"

size_t rows_find(const rows *table, const char *name)
{
    for (size_t i = 0; i < table->width; i++)
        if (strcmp(name, table->columns[i].name) == 0)
            return i;
    return NO_COLUMN;
}

size_t rows_require(const rows *table, const char *name, const char *advice)
{
    const size_t index = rows_find(table, name);
    if (index == NO_COLUMN)
        fail_at(rows_place(table), name, "the table has no such column; %s", advice);
    return index;
}

size_t rows_named(const rows *table, const char *option_name, const char *name)
{
    if (rows_find(table, name) != NO_COLUMN)
        return rows_find(table, name);
    suggestion nearest = suggestion_for(name);
    for (size_t i = 0; i < table->width; i++)
        suggestion_weigh(&nearest, table->columns[i].name);
    fail(BAD_USAGE, "%s: the table has no column %s; the nearest is %s", option_name, name,
         nearest.name);
}

static column describe(const char *name, const coordinate *coordinates)
{
    fd_term term = {0};
    column about = {.name = name, .role = vocabulary_find(name, &term), .source = NO_COLUMN};
    about.unit = about.role == ROLE_LABEL ? NULL : term.unit;
    about.parameter = fd_parameter_find(name);
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        if (strcmp(name, own->quantity.name) == 0)
            about.coordinate = own;
    about.quantity = about.parameter    ? &about.parameter->quantity
                     : about.coordinate ? &about.coordinate->quantity
                                        : NULL;
    return about;
}

static size_t add_column(rows *table, column added)
{
    need_memory(FD_RESERVE(table->columns, table->capacity, table->width + 1));
    table->columns[table->width] = added;
    return table->width++;
}

static suggestion nearest_name(const char *name, const coordinate *coordinates)
{
    suggestion nearest = suggestion_for(name);
    for (size_t i = 0; i < fd_parameter_count; i++)
        suggestion_weigh(&nearest, fd_parameters[i].quantity.name);
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        suggestion_weigh(&nearest, own->quantity.name);
    return nearest;
}

/* A later file may bring more, if they are optional. */
static void add_input_columns(rows *table, const coordinate *coordinates)
{
    const fd_columns *read = &table->input.reader->columns;
    for (; table->read_width < read->count; table->read_width++) {
        column added = describe(read->items[table->read_width].name, coordinates);
        added.source = table->read_width;
        add_column(table, added);
    }
}

static void warn_of_near_misses(const rows *table, const coordinate *coordinates)
{
    const bool lacks_t = rows_find(table, "t") == NO_COLUMN;
    for (const column *at = table->columns; at < table->columns + table->width; at++) {
        if (at->role != ROLE_LABEL || statistic_suffix(at->name))
            continue;
        suggestion nearest = nearest_name(at->name, coordinates);
        if (lacks_t)
            suggestion_weigh(&nearest, "t");
        if (suggestion_is_close(&nearest))
            warn_at(rows_place(table), at->name,
                    "this is not %s, and has no effect on the model; rename it if you meant %s",
                    nearest.name, nearest.name);
    }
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

static bool holds_results(const rows *table)
{
    for (size_t i = 0; i < table->width; i++)
        if (table->columns[i].role == ROLE_RESULT)
            return true;
    return false;
}

static void add_axis(rows *table, assignment given, const coordinate *coordinates)
{
    const column about = describe(given.name, coordinates);
    if (!about.quantity)
        fail(BAD_USAGE, "unknown name '%s'; did you mean %s? --parameters lists them", given.name,
             nearest_name(given.name, coordinates).name);

    size_t index = rows_find(table, given.name);
    if (index == NO_COLUMN)
        index = add_column(table, about);
    else if (table->columns[index].axis)
        fail_at(NOWHERE, given.name, "given twice; list its values with commas");
    else if (holds_results(table))
        fail_at(NOWHERE, given.name,
                "cannot override this column: the table holds results, which were made with its "
                "own values");

    fd_fault fault;
    axis *added = table->columns[index].axis = &table->axes[table->axis_count++];
    added->sweep = fd_sweep_parse(given.values, &fault);
    if (!added->sweep)
        fail_at(NOWHERE, given.name, "%s", fault.cause);
    check_values(about.quantity, added->sweep);
    added->size = about.coordinate && about.coordinate->along ? 1 : fd_sweep_size(added->sweep);
    table->grid_size *= added->size;

    double points = 1;
    for (size_t i = 0; i < table->axis_count; i++)
        points *= (double)fd_sweep_size(table->axes[i].sweep);
    if (points > FD_MAX_GRID)
        fail(BAD_USAGE, "the grid has more than the limit of 10^8 points");
}

rows *rows_open(const command *command, rows_wanted wanted)
{
    rows *table = allocate(1, sizeof *table);
    const coordinate *coordinates = wanted.coordinates;
    size_t most_axes = command->assignment_count;
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        most_axes++;
    table->axes = allocate(most_axes, sizeof *table->axes);
    table->grid_size = 1;

    input_open(&table->input, command, wanted.optional_suffix);
    if (table->input.reader)
        add_input_columns(table, coordinates);
    warn_of_near_misses(table, coordinates);
    for (size_t i = 0; i < command->assignment_count; i++)
        add_axis(table, command->assignments[i], coordinates);
    if (wanted.needs_data && !table->input.reader)
        fail_with_usage(command);

    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        if (own->fallback && rows_find(table, own->quantity.name) == NO_COLUMN &&
            !(own->unless && rows_find(table, own->unless) != NO_COLUMN))
            add_axis(table, (assignment){own->quantity.name, own->fallback}, coordinates);
    return table;
}

void rows_close(rows *table)
{
    for (size_t i = 0; i < table->axis_count; i++)
        fd_sweep_free(table->axes[i].sweep);
    input_close(&table->input);
    free(table->axes);
    free(table->columns);
    free(table);
}

static bool turn_grid(rows *table)
{
    for (size_t i = table->axis_count; i-- > 0; table->axes[i].at = 0)
        if (++table->axes[i].at < table->axes[i].size)
            return true;
    return false;
}

bool rows_next(rows *table)
{
    const bool first = !table->started;
    table->started = true;
    if (!first && turn_grid(table))
        return true;
    if (!table->input.reader)
        return first;
    table->started = input_next(&table->input);
    add_input_columns(table, NULL);
    return table->started;
}
