/* Joins the columns of the input with those of NAME=VALUES. rows.c then goes through the rows. */
#include <stdio.h>

#include "cli/help.h"
#include "io/relabel.h"
#include "io/rows.h"
#include "model/changes.h"

static _Noreturn void refuse_name(const char *name, const coordinate *coordinates)
{
    fail(BAD_USAGE, "unknown name '%s'; did you mean %s? --parameters lists them", name,
         nearest_setting(name, coordinates).text);
}

/* The column of this name, which is added if the input has none. */
static column *column_to_set(rows *table, column about)
{
    const size_t index = rows_find(table, about.name);
    if (index == NO_COLUMN)
        return rows_add_column(table, about);
    column *found = &table->columns[index];
    if (found->axis || found->restated)
        return found;
    about.name = found->name;
    about.source = found->source;
    *found = about;
    return found;
}

/* Results were made with the values of their own table, which the command may only restate. */
static void give_values(rows *table, column *set, axis *values)
{
    if (set->source == NO_COLUMN || !rows_hold_results(table))
        set->axis = values;
    else if (!values->sweep || fd_sweep_size(values->sweep) == 1)
        set->restated = values;
    else
        refuse_override(set);
    table->restates |= set->restated != NULL;
}

static void add_axis(rows *table, assignment given, const coordinate *coordinates)
{
    column about = column_named(given.name, coordinates);
    if (!about.quantity)
        column_take_as_parameter(&about);
    if (!about.quantity)
        refuse_name(given.name, coordinates);
    column_check_can_change(&about, NOWHERE);

    column *set = column_to_set(table, about);
    if (set->axis || set->restated)
        fail_at(NOWHERE, given.name, "given twice; list its values with commas");
    const fd_quantity quantity = column_quantity(&about);
    give_values(table, set,
                grid_add(&table->grid, &quantity, given.values,
                         about.coordinate && about.coordinate->along));
}

/* kd=2.4 brings the column epsilon, and concentration_at_t1 brings v_solution_at_t1. */
static void add_converted(rows *table, size_t index)
{
    const column from = table->columns[index];
    const bool is_given = from.axis || from.restated;
    char name[FD_NAME_SIZE];
    snprintf(name, sizeof name, "%s%s", from.lab->parameter,
             from.name + strlen(from.lab->quantity.name));
    if (!is_given && rows_find(table, name) != NO_COLUMN)
        return;

    axis *value = grid_add_computed(&table->grid, name);
    column *set = column_to_set(table, column_named(value->name, NULL));
    if (set->axis || set->restated)
        fail_at(NOWHERE, from.name, "this stands for %s, so give only one of the two", name);
    set->converted_from = index;
    table->converts = true;
    give_values(table, set, value);
}

/* A column t1 is the user's own, unless there is a change for it to be the time of. */
static void settle_times_of_changes(rows *table)
{
    for (size_t i = 0; i < table->width; i++) {
        column *about = &table->columns[i];
        const int change = fd_change_of_time(about->name);
        if (change > 0 && table->header.at[i].about.change > 0)
            column_take_as_parameter(about);
        else if (change > 0 && (about->axis || about->restated))
            fail_at(NOWHERE, about->name,
                    "this is the time of a change, but nothing changes then; add a new value, "
                    "such as motor_at_t%d=0",
                    change);
    }
}

static void add_fallbacks(rows *table, const coordinate *coordinates)
{
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        if (own->fallback && rows_find(table, own->quantity.name) == NO_COLUMN &&
            !(own->unless && rows_find(table, own->unless) != NO_COLUMN))
            add_axis(table, (assignment){own->quantity.name, own->fallback}, coordinates);
}

rows *rows_open(const command *command, rows_wanted wanted)
{
    rows *table = allocate(1, sizeof *table);
    const coordinate *coordinates = wanted.coordinates;
    size_t most_axes = command->assignment_count + (size_t)LAB_COUNT * (FD_MOST_CHANGES + 1);
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        most_axes++;
    table->grid = grid_alloc(most_axes);

    input_open(&table->input, command, wanted.optional_suffix);
    if (table->input.reader)
        rows_add_input_columns(table, coordinates);
    warn_of_near_misses(table->columns, table->width, coordinates, rows_place(table));
    for (size_t i = 0; i < command->assignment_count; i++)
        add_axis(table, command->assignments[i], coordinates);
    if (wanted.needs_data && !table->input.reader)
        fail_with_usage(command);
    for (size_t i = 0; i < table->width; i++)
        if (table->columns[i].lab)
            add_converted(table, i);
    add_fallbacks(table, coordinates);
    rows_describe_header(table);
    settle_times_of_changes(table);
    warn_of_new_labels(table, has_model_results(table));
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
