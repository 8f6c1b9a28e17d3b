#include "plot/plan/plan.h"

#include <math.h>

#include "plot/data/sources.h"
#include "plot/data/words.h"

enum { MAX_UNASKED = 6, MAX_COLOURED_RUNS = 5 };

/* What is usually wanted from each kind of table. */
typedef struct {
    const char *sign;       /* a quantity or column by which the table is known */
    const char *y;          /* as for -y, but those that the table lacks are passed over */
    const char *y_in_time;  /* instead, against t; may be NULL */
    const char *scatter_x;  /* for a table of single events, else NULL */
    const char *scatter_by; /* what sorts those events */
} table_kind;

/* The first that fits is taken, so what an option adds to a table comes before the rest. */
static const table_kind table_kinds[] = {
    {.sign = "t_locked", .y = "displacement", .scatter_x = "overlap", .scatter_by = "kind"},
    {.sign = "censored", .y = "lifetime", .scatter_x = "load", .scatter_by = "censored"},
    {.sign = "me_density", .y = "density"},
    {.sign = "fit_max_speed", .y = "max_speed,t_max_speed,overlap_ss,tau_ss"},
    {.sign = "fit_speed0", .y = "speed0,exponent,t_transition,overlap_ss,tau_ss,tau_glassy"},
    {.sign = "v_eff", .y = "v_eff,chi,xi"},
    {.sign = "work", .y = "work,stored,wasted,efficiency"},
    {.sign = "force", .y = "force", .y_in_time = "overlap"},
    {.sign = "unbind", .y = "unbind,fpt_speed"},
    {.sign = "infer_lifetime", .y = "lifetime"},
    {.sign = "infer_speed", .y = "speed"},
};

/* All NULL for a table of the user's own. */
static table_kind table_kind_of(const dataset *data)
{
    for (const table_kind *at = table_kinds; at < table_kinds + FD_COUNT(table_kinds); at++) {
        /* Averaged events are no longer events. */
        const bool fits = at->scatter_x
                              ? dataset_find(data, at->sign) && dataset_find(data, at->scatter_x)
                              : quantity_find(data, at->sign).count > 0;
        if (fits)
            return *at;
    }
    return (table_kind){0};
}

/* The fastest sweep, but two values make a poor curve, and names a poorer one. */
static const variable *best_axis(const dataset *data, const variable_list *swept)
{
    const variable *best = NULL;
    size_t most = 0;
    for (size_t i = swept->count; i-- > 0;) {
        const size_t values = count_values(data, swept->at[i]);
        if (values > 2 && !is_category(swept->at[i]))
            return swept->at[i];
        if (2 * values + !is_category(swept->at[i]) > most) {
            most = 2 * values + !is_category(swept->at[i]);
            best = swept->at[i];
        }
    }
    return best;
}

static const variable *named_axis(const dataset *data, const char *name)
{
    const quantity found = dataset_find(data, name) ? (quantity){0} : quantity_find(data, name);
    return found.count > 0 ? found.traces[0].value : dataset_named(data, "-x", name);
}

/* Takes the x axis out of the columns that are left to make series. */
static void choose_x(plan *chosen, const table_kind *usual, variable_list *left)
{
    const dataset *data = chosen->data;
    chosen->x = chosen->asked->x   ? named_axis(data, chosen->asked->x)
                : usual->scatter_x ? dataset_find(data, usual->scatter_x)
                                   : best_axis(data, left);
    if (!chosen->x)
        return;
    const bool is_key =
        list_has(&chosen->keys.swept, chosen->x) || list_has(&chosen->keys.repeats, chosen->x);
    chosen->along = is_key ? chosen->x : chosen->is_scatter ? NULL : best_axis(data, left);
    if (chosen->along && chosen->along != chosen->x && is_category(chosen->along))
        chosen->along = NULL;
    list_remove(left, chosen->along);
    list_remove(&chosen->keys.repeats, chosen->x);
    const size_t names = chosen->x->is_text ? count_values(data, chosen->x) : 0;
    if (names > MAX_CATEGORIES)
        fail_at(chosen->x->first_text, chosen->x->name,
                "this text has %zu values, and an axis takes at most %d; choose another with -x",
                names, MAX_CATEGORIES);
}

static bool is_shown(const plan *chosen, const variable *column)
{
    for (const quantity *at = chosen->quantities; at < chosen->quantities + chosen->quantity_count;
         at++)
        for (size_t i = 0; i < at->count; i++)
            if (at->traces[i].value == column)
                return true;
    return column == chosen->x;
}

static bool add_quantity(plan *chosen, const char *name)
{
    if (chosen->quantity_count == MAX_PANELS)
        fail(BAD_USAGE, "-y: a figure takes at most %d panels", MAX_PANELS);
    chosen->quantities[chosen->quantity_count] = quantity_find(chosen->data, name);
    const bool found = chosen->quantities[chosen->quantity_count].count > 0;
    chosen->quantity_count += found;
    return found;
}

static void add_quantities(plan *chosen, const char *names, bool are_required)
{
    if (add_quantity(chosen, names)) /* a name may hold a comma */
        return;
    name_list list = name_list_split("-y", names);
    for (size_t i = 0; i < list.count; i++)
        if (!add_quantity(chosen, list.at[i]) && are_required)
            variable_need_numbers(dataset_named(chosen->data, "-y", list.at[i]));
    name_list_free(&list);
}

static void add_all_measurements(plan *chosen)
{
    const dataset *data = chosen->data;
    for (const variable *at = data->variables; at < data->variables + data->width; at++) {
        if (!is_measurement(data, &chosen->keys, at) || is_shown(chosen, at))
            continue;
        if (chosen->quantity_count == MAX_UNASKED)
            fail(BAD_USAGE, "more than %d columns could be drawn; choose with -y, as in -y %s",
                 MAX_UNASKED, chosen->quantities[0].traces[0].value->name);
        add_quantity(chosen, at->name);
    }
}

static bool has_values(const dataset *data, const quantity *shown)
{
    for (size_t i = 0; i < shown->count; i++)
        for (size_t row = 0; row < data->height; row++)
            if (!isnan(shown->traces[i].value->values[row]))
                return true;
    return false;
}

/* A fit writes nan for what its curve does not show. If all is nan, the first stays, to say so. */
static void drop_empty_quantities(plan *chosen)
{
    size_t kept = 0;
    for (size_t i = 0; i < chosen->quantity_count; i++)
        if (has_values(chosen->data, &chosen->quantities[i]))
            chosen->quantities[kept++] = chosen->quantities[i];
    chosen->quantity_count = kept > 0 ? kept : chosen->quantity_count > 0;
}

static void choose_quantities(plan *chosen, const table_kind *usual)
{
    const dataset *data = chosen->data;
    chosen->quantities = allocate(MAX_PANELS, sizeof *chosen->quantities);
    if (chosen->asked->y) {
        add_quantities(chosen, chosen->asked->y, true);
    } else if (chosen->chart == HISTOGRAM && dataset_find(data, "me_density")) {
        add_quantity(chosen, "overlap");
    } else if (usual->y) {
        if (!(usual->y_in_time && variable_is(chosen->x, "t") &&
              add_quantity(chosen, usual->y_in_time)))
            add_quantities(chosen, usual->y, false);
        drop_empty_quantities(chosen);
        /* Draws only carry their parameters along. */
        for (size_t i = 0; i < chosen->keys.outcomes.count && !dataset_find(data, "draw"); i++)
            if (!is_shown(chosen, chosen->keys.outcomes.at[i]))
                add_quantity(chosen, chosen->keys.outcomes.at[i]->name);
    }
    if (chosen->quantity_count == 0 && !chosen->asked->y)
        add_all_measurements(chosen);
    if (chosen->quantity_count > 0)
        return;
    for (const variable *at = data->variables + data->width; at-- > data->variables;)
        if (at->is_text && !at->is_ours && !chosen->asked->y)
            fail_at(at->first_text, at->name,
                    "this is text, and no other column holds results; name one with -y");
    fail(BAD_USAGE, "no column holds results; name the one to draw with -y");
}

/* Files are parts of one table, unless two of them have measured the same thing. */
static bool files_compete(const plan *chosen, const variable *measured)
{
    const dataset *data = chosen->data;
    const variable_list identity = list_joined(chosen->keys.swept, &chosen->keys.repeats);
    partition points = partition_by(data, &identity);
    size_t *holder = allocate(points.count, sizeof *holder), files = 0;
    bool foreign = false, shared = false;
    for (size_t file = 0; file < data->file_count; file++) {
        if (!measured->in_file[file])
            continue;
        files++;
        foreign |= !dataset_file_is_ours(data, file);
        for (size_t row = dataset_file_start(data, file); row < data->file_ends[file]; row++) {
            shared |= holder[points.of_row[row]] > 0 && holder[points.of_row[row]] != files;
            holder[points.of_row[row]] = files;
        }
    }
    free(holder);
    partition_free(&points);
    return shared || (foreign && files > 1);
}

static void choose_series(plan *chosen, const table_kind *usual, variable_list *left)
{
    const dataset *data = chosen->data;
    variable_list *series = &chosen->series_keys;
    if (usual->scatter_by && chosen->chart == CURVES) {
        list_add(series, dataset_find(data, usual->scatter_by));
    } else if (left->count > 0) {
        list_add(series, left->at[left->count - 1]);
    } else if (variable_is(chosen->x, "t")) {
        const size_t runs = count_parts(data, &chosen->keys.repeats);
        if (runs > 1 && runs <= MAX_COLOURED_RUNS)
            *series = chosen->keys.repeats;
    }
    for (size_t i = 0; i < series->count; i++)
        list_remove(left, series->at[i]);

    const trace *first = &chosen->quantities[0].traces[0];
    if (data->file_count > 1 && !first->is_theory && files_compete(chosen, first->value))
        list_add(series, &data->file);
}

static partition partition_within_limit(const dataset *data, const variable_list *columns,
                                        size_t copies, size_t most, const char *what)
{
    partition parts = partition_by(data, columns);
    if (parts.count * copies > most)
        fail(BAD_USAGE,
             "%s would make %zu %s, and at most %zu can be read; put it on an axis with -x or "
             "--map, regroup with --by, or select rows with NAME=VALUES",
             names_of(columns).plain, parts.count * copies, what, most);
    partition_sort(&parts, data, columns);
    return parts;
}

static void choose_map_axes(plan *chosen, variable_list *left)
{
    if (chosen->series_keys.count > 1)
        fail(BAD_USAGE, "--by: a map has one column on its vertical axis");
    chosen->y =
        chosen->series_keys.count > 0 ? chosen->series_keys.at[0] : best_axis(chosen->data, left);
    if (!chosen->x || !chosen->y || chosen->x == chosen->y)
        fail(BAD_USAGE, "--map needs two swept columns; name them with -x and --by");
    list_remove(left, chosen->y);
    chosen->series_keys.count = 0;
}

plan plan_for(const dataset *data, const request *asked)
{
    const table_kind usual = table_kind_of(data);
    plan chosen = {.data = data,
                   .asked = asked,
                   .chart = asked->chart,
                   .keys = keys_of(data),
                   .is_scatter = usual.scatter_x != NULL};
    variable_list left = chosen.keys.swept;
    /* Events are pooled over a label with many values, such as the molecule that each came from. */
    for (size_t i = left.count; chosen.is_scatter && i-- > 0;)
        if (!left.at[i]->is_ours && count_values(data, left.at[i]) > MAX_UNASKED)
            list_remove(&left, left.at[i]);
    name_list by = name_list_split("--by", asked->by);
    for (size_t i = 0; i < by.count; i++) {
        list_add(&chosen.series_keys, dataset_named(data, "--by", by.at[i]));
        list_remove(&left, chosen.series_keys.at[i]);
    }
    name_list_free(&by);

    /* Repeats with nothing to stand against, or beside their own law, are a distribution. */
    const bool has_law = dataset_find(data, "me_density") && dataset_find(data, "run");
    if (chosen.chart == CURVES && !asked->x && has_law)
        chosen.chart = HISTOGRAM;
    if (chosen.chart != HISTOGRAM)
        choose_x(&chosen, &usual, &left);
    if (chosen.chart == CURVES && !chosen.x &&
        data->height > 2 * count_parts(data, &chosen.keys.swept) * data->file_count)
        chosen.chart = HISTOGRAM;
    choose_quantities(&chosen, &usual);

    if (chosen.chart == HISTOGRAM) {
        if (dataset_find(data, "me_density"))
            list_remove(&left, dataset_find(data, "overlap"));
        for (size_t i = 0; i < chosen.quantity_count; i++)
            list_remove(&left, chosen.quantities[i].traces[0].value);
    }
    if (chosen.chart == MAP)
        choose_map_axes(&chosen, &left);
    else if (!asked->by)
        choose_series(&chosen, &usual, &left);
    chosen.panel_keys = left;
    chosen.series = partition_within_limit(data, &chosen.series_keys, 1, MAX_SERIES, "series");
    chosen.panels =
        partition_within_limit(data, &left, chosen.quantity_count, MAX_PANELS, "panels");
    return chosen;
}

void plan_free(plan *chosen)
{
    free(chosen->quantities);
    partition_free(&chosen->series);
    partition_free(&chosen->panels);
}
