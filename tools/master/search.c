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

static const char *goal_name(const best_search *search)
{
    return quantity_of(search->goal.parameter)->name;
}

static const char *search_name(const best_search *search)
{
    return search->lab ? search->lab->quantity.name : goal_name(search);
}

/* The parameter that a name sets. */
static const char *parameter_name(const char *name)
{
    return lab_quantity_find(name) ? lab_quantity_find(name)->parameter : name;
}

static const fd_quantity *searched_quantity(const char *name, const command *command)
{
    const fd_quantity *quantity = quantity_of(fd_parameter_find(parameter_name(name)));
    if (strcmp(parameter_name(name), quantity->name) != 0)
        fail(BAD_USAGE, "--best: unknown name '%s'; did you mean %s? --parameters lists them", name,
             nearest_setting(name, NULL).text);
    if (quantity->range->kind != FD_REAL)
        fail(BAD_USAGE, "--best: %s is not continuous; list its values, and compare the rows",
             name);
    for (size_t i = 0; i < command->assignment_count; i++) {
        const char *given = command->assignments[i].name;
        if (strcmp(parameter_name(given), quantity->name) == 0)
            fail(BAD_USAGE, "--best: %s is searched, so %s cannot be set too", name,
                 strcmp(given, name) == 0 ? "it" : given);
        if (strcmp(given, "kd") == 0 && strcmp(name, "v_bound") == 0)
            fail(BAD_USAGE, "--best: at a given kd, v_bound has no effect; give epsilon instead");
    }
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

best_search search_parse(const char *range, const char *column, const command *command)
{
    const argument_pair named = argument_split(range, '=');
    const argument_pair ends = argument_split(named.rest ? named.rest : "", ':');
    if (!ends.rest || strchr(ends.rest, ':'))
        fail(BAD_USAGE, "--best takes NAME=LOW:HIGH, such as epsilon=3:10, not '%s'", range);
    const fd_quantity *quantity = searched_quantity(named.first, command);
    best_search search = {.lab = lab_quantity_find(named.first)};
    const fd_quantity in_lab = {.name = named.first, .range = &fd_positive};
    if (search.lab)
        quantity = &in_lab;
    const double low = setting_from(quantity, plain_cell(ends.first), NOWHERE).real;
    const double high = setting_from(quantity, plain_cell(ends.rest), NOWHERE).real;
    column = column ? column : fd_master_outputs[FD_ME_FORCE].name;
    check_column(column);

    fd_status status = low < high ? FD_OK : FD_EVALUE;
    if (search.lab)
        search.goal = (fd_best_goal){fd_parameter_find(search.lab->parameter), low, high,
                                     fd_master_column(column)};
    else
        status = fd_best_goal_set(&search.goal, named.first, low, high, column);
    if (status == FD_ESCOPE)
        fail(BAD_USAGE, "--best: the master equation does not cover %s; sweep it with fd-simulate",
             named.first);
    if (status != FD_OK)
        fail(BAD_USAGE, "--best: LOW must be below HIGH, and both finite, in '%s'", range);
    return search;
}

/* A table's kd or concentration stays in the row, while the search moves what it stood for. */
static void warn_of_outdated(const best_search *search, const rows *table)
{
    for (const lab_quantity *lab = lab_quantities; lab < lab_quantities + LAB_COUNT; lab++) {
        const char *name = lab->quantity.name;
        if (strcmp(lab->parameter, search_name(search)) == 0 &&
            rows_find(table, lab->parameter) < table->read_width &&
            rows_find(table, name) < table->read_width)
            warn_at(rows_place(table), name,
                    "this does not go with the %s that --best finds; --best %s=LOW:HIGH gives both",
                    lab->parameter, name);
    }
}

/* The name becomes a coordinate that the tool goes along by itself. Until then it stands at HIGH,
 * or at its value in the input; the parameter behind kd or concentration stands at its default. */
points *search_open(const best_search *search, const command *command, const coordinate *time)
{
    static coordinate coordinates[4];
    static char start[32];
    const fd_parameter *parameter = search->goal.parameter;
    snprintf(start, sizeof start, "%.17g", search->lab ? parameter->initial : search->goal.high);
    coordinates[0] = *time;
    coordinates[parameter ? 1 : 0] =
        (coordinate){.quantity = *quantity_of(parameter), .fallback = start, .along = true};
    if (search->lab)
        coordinates[2] = (coordinate){.quantity = search->lab->quantity, .along = true};
    points *source = points_open(command, coordinates);

    const rows *table = source->table;
    const bool replaces = rows_find(table, search_name(search)) < table->read_width ||
                          rows_find(table, goal_name(search)) < table->read_width;
    if (replaces && rows_hold_results(table))
        fail(BAD_USAGE,
             "--best: cannot override the column %s: the table holds results, which were made "
             "with its own values",
             search_name(search));
    warn_of_outdated(search, table);
    return source;
}

/* The greater kd or concentration, the smaller its parameter. */
static fd_best_goal goal_at(const best_search *search, const point *at)
{
    fd_best_goal goal = search->goal;
    if (!search->lab)
        return goal;
    goal.low = lab_to_parameter(search->lab, search->goal.high, at->model.v_bound);
    goal.high = lab_to_parameter(search->lab, search->goal.low, at->model.v_bound);
    const fd_range *range = goal.parameter->quantity.range;
    if (!fd_range_allows(range, goal.low) || !fd_range_allows(range, goal.high))
        fail(BAD_USAGE, "--best: this range of %s, in uM, is %s=%.3g:%.3g, which must be %s",
             search_name(search), goal_name(search), goal.low, goal.high,
             range_in_words(range).text);
    return goal;
}

/* A value of the parameter, in the terms in which the user gave the range. */
static double as_given(const best_search *search, const point *at, double value)
{
    enum { DIGITS = 6 }; /* more than a search can find */
    return search->lab ? fd_round(lab_from_parameter(search->lab, value, at->model.v_bound), DIGITS)
                       : value;
}

fd_status search_check(const best_search *search, const point *at)
{
    const fd_best_goal goal = goal_at(search, at);
    return fd_best_goal_check(&goal, &at->model, at->at[0]);
}

fd_best search_at(const best_search *search, const point *at, const fd_master_options *options)
{
    const char *name = search_name(search), *column = fd_master_outputs[search->goal.column].name;
    const fd_best_goal goal = goal_at(search, at);
    const phrase cells = point_describe(at);
    const char *where = cells.text;
    fd_best best;
    const fd_status status = fd_best_find(&goal, &at->model, at->at[0], options, &best);
    need_memory(status != FD_ENOMEM);
    if (status == FD_EVALUE)
        fail_at(at->place, NULL, "--of: %s is nan or inf over the whole range at %s", column,
                where);
    if (status != FD_OK)
        fail(BAD_DATA, "--best: with %s=%g at %s, %s", name, as_given(search, at, best.value),
             where, fd_strerror(status));

    if (!isnan(best.end))
        warn_at(at->place, NULL,
                "at %s, %s is greatest at the end of the range, %s=%g, to within its error", where,
                column, name, as_given(search, at, best.end));
    return best;
}

void search_write_header(const best_search *search)
{
    if (search->lab)
        output_column(search_name(search));
    output_column(goal_name(search));
}

void search_write(const best_search *search, const point *at, double value, fd_text *row)
{
    if (search->lab)
        fd_write_shortest(row, as_given(search, at, value));
    fd_write_shortest(row, fd_tidy(value));
}
