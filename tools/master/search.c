#include "master/search.h"

#include <math.h>
#include <stdio.h>

#include "cli/arguments.h"
#include "cli/spelling.h"

static const fd_quantity finite_time = {.name = "t", .range = &fd_non_negative};

static const fd_quantity *quantity_of(const fd_parameter *parameter)
{
    return parameter ? &parameter->quantity : &finite_time;
}

const char *search_name(const fd_best_goal *search)
{
    return quantity_of(search->parameter)->name;
}

static const fd_quantity *searched_quantity(const char *name, const command *command)
{
    const fd_quantity *quantity = quantity_of(fd_parameter_find(name));
    if (strcmp(name, quantity->name) != 0)
        fail(BAD_USAGE, "--best: unknown name '%s'; did you mean %s? --parameters lists them", name,
             nearest_setting(name, NULL));
    if (quantity->range->kind != FD_REAL)
        fail(BAD_USAGE, "--best: %s is not continuous; list its values, and compare the rows",
             name);
    for (size_t i = 0; i < command->assignment_count; i++)
        if (strcmp(command->assignments[i].name, name) == 0)
            fail(BAD_USAGE, "--best: %s is searched, so it cannot be set too", name);
    return quantity;
}

static void check_column(const char *name)
{
    suggestion nearest = suggestion_for(name);
    for (int i = 0; i < FD_ME_COUNT; i++)
        suggestion_weigh(&nearest, fd_master_outputs[i].name);
    if (fd_master_column(name) < 0)
        fail(BAD_USAGE, "--of: there is no result %s; the nearest is %s", name, nearest.name);
}

fd_best_goal search_parse(const char *range, const char *column, const command *command)
{
    const argument_pair named = argument_split(range, '=');
    const argument_pair ends = argument_split(named.rest ? named.rest : "", ':');
    if (!ends.rest || strchr(ends.rest, ':'))
        fail(BAD_USAGE, "--best takes NAME=LOW:HIGH, such as epsilon=3:10, not '%s'", range);
    const fd_quantity *quantity = searched_quantity(named.first, command);
    const double low = setting_from(quantity, plain_cell(ends.first), NOWHERE).real;
    const double high = setting_from(quantity, plain_cell(ends.rest), NOWHERE).real;
    column = column ? column : fd_master_outputs[FD_ME_FORCE].name;
    check_column(column);

    fd_best_goal search;
    const fd_status status = fd_best_goal_set(&search, named.first, low, high, column);
    if (status == FD_ESCOPE)
        fail(BAD_USAGE, "--best: the master equation does not cover %s; sweep it with fd-simulate",
             named.first);
    if (status != FD_OK)
        fail(BAD_USAGE, "--best: LOW must be below HIGH, and both finite, in '%s'", range);
    return search;
}

/* The name becomes a coordinate that the tool goes along by itself. Until then it stands at HIGH,
 * or at its value in the input. */
points *search_open(const fd_best_goal *search, const command *command, const coordinate *time)
{
    static coordinate coordinates[3];
    static char high[32];
    snprintf(high, sizeof high, "%.17g", search->high);
    coordinates[0] = *time;
    coordinates[search->parameter ? 1 : 0] =
        (coordinate){.quantity = *quantity_of(search->parameter), .fallback = high, .along = true};
    points *source = points_open(command, coordinates);

    const rows *table = source->table;
    const bool replaces = rows_find(table, search_name(search)) < table->read_width;
    if (replaces && rows_hold_results(table))
        fail(BAD_USAGE,
             "--best: cannot override the column %s: the table holds results, which were made "
             "with its own values",
             search_name(search));
    return source;
}

fd_best search_at(const fd_best_goal *search, const point *at, const fd_master_options *options)
{
    const char *name = search_name(search), *column = fd_master_outputs[search->column].name;
    const phrase cells = point_describe(at);
    const char *where = cells.text;
    fd_best best;
    const fd_status status = fd_best_find(search, &at->model, at->at[0], options, &best);
    need_memory(status != FD_ENOMEM);
    if (status == FD_EVALUE)
        fail_at(at->place, NULL, "--of: %s is nan or inf over the whole range at %s", column,
                where);
    if (status != FD_OK)
        fail(BAD_DATA, "--best: with %s=%g at %s, %s", name, best.value, where,
             fd_strerror(status));

    if (!isnan(best.end))
        warn_at(at->place, NULL,
                "at %s, %s is greatest at the end of the range, %s=%g, to within its error", where,
                column, name, best.end);
    return best;
}
