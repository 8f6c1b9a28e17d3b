#include "io/rows.h"

#include "cli/help.h"
#include "cli/spelling.h"
#include "table/writer.h"

size_t rows_find(const rows *table, const char *name)
{
    return columns_find(table->columns, table->width, name);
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

static size_t add_column(rows *table, column added)
{
    need_memory(FD_RESERVE(table->columns, table->capacity, table->width + 1));
    table->columns[table->width] = added;
    return table->width++;
}

/* A later file may bring more, if they are optional. */
static void add_input_columns(rows *table, const coordinate *coordinates)
{
    const fd_columns *read = &table->input.reader->columns;
    for (; table->read_width < read->count; table->read_width++) {
        column added = column_named(read->items[table->read_width].name, coordinates);
        added.source = table->read_width;
        add_column(table, added);
    }
}

static void describe_header(rows *table)
{
    const char **names = allocate(table->width, sizeof *names);
    bool *used = allocate(table->width, sizeof *used);
    for (size_t i = 0; i < table->width; i++) {
        names[i] = table->columns[i].name;
        used[i] = i < table->header.count && table->used[i];
    }
    header_free(&table->header);
    table->header = header_describe(names, table->width);
    free(table->used);
    table->used = used;
    free(names);
}

void rows_use(rows *table, size_t index)
{
    if (index != NO_COLUMN)
        table->used[index] = true;
}

bool rows_hold_results(const rows *table)
{
    for (size_t i = 0; i < table->read_width; i++)
        if (is_output(table->columns[i].role) && !column_describe(table->columns[i].name).is_plain)
            return true;
    return false;
}

static _Noreturn void refuse_override(const column *about)
{
    fail_at(NOWHERE, about->name,
            "cannot override this column: the table holds results, which were made with its own "
            "values");
}

static void add_axis(rows *table, assignment given, const coordinate *coordinates)
{
    const column about = column_named(given.name, coordinates);
    if (!about.quantity)
        fail(BAD_USAGE, "unknown name '%s'; did you mean %s? --parameters lists them", given.name,
             nearest_setting(given.name, coordinates));

    const size_t found = rows_find(table, given.name);
    const size_t index = found == NO_COLUMN ? add_column(table, about) : found;
    column *set = &table->columns[index];
    if (set->axis || set->restated)
        fail_at(NOWHERE, given.name, "given twice; list its values with commas");
    axis *values = grid_add(&table->grid, about.quantity, given.values,
                            about.coordinate && about.coordinate->along);
    if (found == NO_COLUMN || !rows_hold_results(table))
        set->axis = values;
    else if (fd_sweep_size(values->sweep) == 1)
        set->restated = values;
    else
        refuse_override(set);
    table->restates |= set->restated != NULL;
}

rows *rows_open(const command *command, rows_wanted wanted)
{
    rows *table = allocate(1, sizeof *table);
    const coordinate *coordinates = wanted.coordinates;
    size_t most_axes = command->assignment_count;
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        most_axes++;
    table->grid = grid_alloc(most_axes);

    input_open(&table->input, command, wanted.optional_suffix);
    if (table->input.reader)
        add_input_columns(table, coordinates);
    warn_of_near_misses(table->columns, table->width, coordinates, rows_place(table));
    for (size_t i = 0; i < command->assignment_count; i++)
        add_axis(table, command->assignments[i], coordinates);
    if (wanted.needs_data && !table->input.reader)
        fail_with_usage(command);

    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        if (own->fallback && rows_find(table, own->quantity.name) == NO_COLUMN &&
            !(own->unless && rows_find(table, own->unless) != NO_COLUMN))
            add_axis(table, (assignment){own->quantity.name, own->fallback}, coordinates);
    describe_header(table);
    return table;
}

void rows_close(rows *table)
{
    grid_free(&table->grid);
    input_close(&table->input);
    header_free(&table->header);
    free(table->used);
    free(table->columns);
    free(table);
}

static void check_restated(rows *table)
{
    for (size_t i = 0; i < table->width; i++) {
        const column *about = &table->columns[i];
        if (!about->restated)
            continue;
        const setting given =
            setting_from(about->quantity, plain_cell(axis_text(about->restated)), NOWHERE);
        const setting held = rows_setting(table, i);
        if (given.real != held.real || given.whole != held.whole)
            refuse_override(about);
    }
}

static void follow_reader(rows *table)
{
    const fd_reader *reader = table->input.reader;
    table->fields = reader->scanner.record.fields;
    table->parsed = reader->parsed;
    if (table->headers == reader->headers)
        return;
    table->headers = reader->headers;
    add_input_columns(table, NULL);
    if (table->width > table->header.count)
        describe_header(table);
    for (column *at = table->columns; at < table->columns + table->width; at++)
        at->position = at->axis ? NO_COLUMN : reader->columns.items[at->source].plain_position;
}

bool rows_next(rows *table)
{
    const bool first = !table->started;
    table->started = true;
    if (!first && grid_turn(&table->grid))
        return true;
    if (!table->input.reader)
        return first;
    table->started = input_next(&table->input);
    follow_reader(table);
    if (table->started && table->restates)
        check_restated(table);
    return table->started;
}

setting rows_setting(rows *table, size_t index)
{
    const column *about = &table->columns[index];
    return setting_from(about->quantity, rows_cell(table, index),
                        about->axis ? NOWHERE : rows_place(table));
}

static double checked(const rows *table, size_t index, const fd_range *range, fd_cell cell)
{
    const fd_quantity quantity = {.name = table->columns[index].name, .range = range};
    return setting_from(&quantity, cell, rows_place(table)).real;
}

double rows_within(rows *table, size_t index, const fd_range *range)
{
    return checked(table, index, range, rows_cell(table, index));
}

bool rows_measured(rows *table, size_t index, const fd_range *range, double *value)
{
    const fd_cell cell = rows_cell(table, index);
    if (cell.kind != FD_CELL_MISSING)
        *value = checked(table, index, range, cell);
    return cell.kind != FD_CELL_MISSING;
}

const char *rows_label(rows *table, size_t index)
{
    const column *about = &table->columns[index];
    return about->axis ? axis_text(about->axis)
                       : fd_reader_label(table->input.reader, about->source);
}

void rows_write(rows *table, size_t index, fd_text *row)
{
    const column *about = &table->columns[index];
    if (about->quantity) {
        setting_write(row, about->quantity, rows_setting(table, index));
    } else if (about->unit) {
        const fd_cell cell = rows_number(table, index);
        if (cell.kind == FD_CELL_MISSING)
            fd_write_label(row, "nan");
        else if (about->role == ROLE_COORDINATE || strcmp(about->name, "run") == 0)
            fd_write_shortest(row, cell.value);
        else
            fd_write_label(row, cell.text);
    } else {
        fd_write_label(row, rows_label(table, index));
    }
}

void rows_model(rows *table, fd_model *model)
{
    fd_model_init(model);
    for (size_t i = 0; i < table->width; i++) {
        const fd_parameter *parameter = table->columns[i].parameter;
        if (parameter && parameter->quantity.range->kind == FD_SEED)
            model->seed = rows_setting(table, i).whole;
        else if (parameter)
            fd_model_store(model, parameter, rows_setting(table, i).real);
    }
    check_status(fd_model_derive(model), rows_place(table));
}
