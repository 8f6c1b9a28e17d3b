#include "io/rows.h"

#include "cli/spelling.h"
#include "model/changes.h"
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

column *rows_add_column(rows *table, column added)
{
    need_memory(FD_RESERVE(table->columns, table->capacity, table->width + 1));
    table->columns[table->width] = added;
    return &table->columns[table->width++];
}

void rows_add_input_columns(rows *table, const coordinate *coordinates)
{
    const fd_columns *read = &table->input.reader->columns;
    for (; table->read_width < read->count; table->read_width++) {
        column added = column_named(read->items[table->read_width].name, coordinates);
        added.source = table->read_width;
        rows_add_column(table, added);
    }
}

void rows_describe_header(rows *table)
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

double rows_v_bound(rows *table, int change)
{
    const fd_parameter *v_bound = fd_parameter_find("v_bound");
    double value = v_bound->initial;
    int since = 0;
    for (size_t i = 0; i < table->width; i++) {
        const column *about = &table->columns[i];
        if ((about->parameter != v_bound && about->changed != v_bound) || about->change > change ||
            about->change < since || isnan(rows_setting(table, i).real))
            continue;
        value = rows_setting(table, i).real;
        since = about->change;
    }
    return value;
}

static void convert(rows *table, const column *about)
{
    const column *from = &table->columns[about->converted_from];
    const double given = rows_setting(table, about->converted_from).real;
    const double value = lab_to_parameter(from->lab, given, rows_v_bound(table, about->change));
    const fd_range *range = about->quantity->range;
    if (!isnan(given) && !fd_range_allows(range, value))
        fail_at(from->axis ? NOWHERE : rows_place(table), from->name,
                "%g uM gives %s=%.3g, which must be %s; check the unit", given, about->name, value,
                range_in_words(range).text);
    fd_print_shortest((about->axis ? about->axis : about->restated)->buffer, value);
}

static void check_restated(rows *table)
{
    for (size_t i = 0; i < table->width; i++) {
        const column *about = &table->columns[i];
        if (!about->restated)
            continue;
        const fd_quantity quantity = column_quantity(about);
        const setting given =
            setting_from(&quantity, plain_cell(axis_text(about->restated)), NOWHERE);
        const setting held = rows_setting(table, i);
        const bool is_rounded =
            about->converted_from != NO_COLUMN && fabs(held.real - given.real) < 1e-5 * given.real;
        if ((given.real != held.real && !is_rounded) || given.whole != held.whole)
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
    rows_add_input_columns(table, NULL); /* a later file may bring optional ones */
    if (table->width > table->header.count)
        rows_describe_header(table);
    for (column *at = table->columns; at < table->columns + table->width; at++)
        at->position = at->axis ? NO_COLUMN : reader->columns.items[at->source].plain_position;
}

static bool advance(rows *table)
{
    const bool first = !table->started;
    table->started = true;
    if (!first && grid_turn(&table->grid))
        return true;
    if (!table->input.reader)
        return first;
    table->started = input_next(&table->input);
    follow_reader(table);
    return table->started;
}

bool rows_next(rows *table)
{
    if (!advance(table))
        return false;
    for (size_t i = 0; table->converts && i < table->width; i++)
        if (table->columns[i].converted_from != NO_COLUMN)
            convert(table, &table->columns[i]);
    if (table->restates)
        check_restated(table);
    return true;
}

setting rows_setting(rows *table, size_t index)
{
    const column *about = &table->columns[index];
    const fd_cell cell = rows_cell(table, index);
    if (about->change > 0 && (cell.kind == FD_CELL_MISSING || (about->axis && isnan(cell.value))))
        return (setting){.real = NAN};
    const fd_quantity quantity = column_quantity(about);
    return setting_from(&quantity, cell, about->axis ? NOWHERE : rows_place(table));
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
        const setting value = rows_setting(table, index);
        if (isnan(value.real))
            fd_write_label(row, "nan");
        else
            setting_write(row, about->quantity, value);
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

static void set_change(rows *table, size_t index, fd_model *model)
{
    const column *about = &table->columns[index];
    column_check_can_change(about, rows_place(table));
    const double value = rows_setting(table, index).real;
    if (about->changed)
        fd_change_set_value(model, about->change, about->changed, value);
    else if (!about->lab)
        fd_change_set_time(model, about->change, value);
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
        else if (table->columns[i].change > 0)
            set_change(table, i, model);
    }
    check_status(fd_model_derive(model), rows_place(table));
}

double rows_factor_as(const rows *table, size_t index, const char *name)
{
    const column *about = &table->columns[index];
    const char *ours = column_describe_as_ours(name).unit;
    if (!column_is_named_for(about->name, name))
        return 0;
    const char *rest = about->name + strlen(name);
    char unit[FD_NAME_SIZE];
    if (*rest == '\0' && (about->unit || about->source == NO_COLUMN))
        return 1;
    if (*rest == '\0') {
        const char *below = table->input.reader->columns.items[about->source].unit_below;
        return *below == '\0' ? 1 : fd_unit_factor(below, ours);
    }
    if (fd_bracketed_unit(rest, unit) == strspn(rest, " _") && *unit != '\0')
        return fd_unit_factor(unit, ours);
    return fd_run_in_unit(rest, 0, ours, unit) ? fd_unit_factor_loosely(unit, ours) : 0;
}
