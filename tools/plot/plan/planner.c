/* The swept columns are dealt out in turn: one to the x axis, the next to the series, and the rest
 * to the panels. A column that is dealt to none of them is named in the title. */
#include "plot/plan/planner.h"

#include <math.h>

#include "cli/arguments.h"
#include "plot/data/words.h"
#include "plot/plan/contents.h"
#include "plot/plan/left_out.h"
#include "plot/plan/origins.h"

enum {
    MAX_COLOURED_RUNS = 5, /* more trajectories than this are pale, under their mean */
    MAX_EVENT_GROUPS = 6   /* events are pooled over a label with more values than this */
};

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

/* Measurements over a simulation want an axis that the simulation sweeps, and that they have. */
static const variable *shared_axis(const dataset *data, const variable_list *swept)
{
    variable_list in_all = {0}, computed = {0}, both = {0};
    for (size_t i = 0; data->names_files && i < swept->count; i++) {
        const variable *key = swept->at[i];
        bool is_in_all = true, is_computed = false;
        for (size_t file = 0; file < data->file_count; file++) {
            const data_file *at = &data->files[file];
            is_in_all &= at->is_computed || key->in_file[file];
            is_computed |= at->is_computed && !is_fixed_in(data, at->origin, key);
        }
        list_add(&in_all, is_in_all ? key : NULL);
        list_add(&computed, is_computed ? key : NULL);
        list_add(&both, is_in_all && is_computed ? key : NULL);
    }
    return best_axis(data, both.count > 0       ? &both
                           : computed.count > 0 ? &computed
                           : in_all.count > 0   ? &in_all
                                                : swept);
}

/* -x overlap means the overlap of one file, and overlap_mean of another that has no overlap. */
static const variable *named_axis(dataset *data, const char *name)
{
    const variable *named = dataset_find(data, name);
    if (named && named->is_text)
        return named;
    const quantity found = quantity_find(data, name);
    if (!named)
        named = found.count > 0 ? found.traces[0].value : dataset_named(data, "-x", name);
    for (const trace *at = found.traces; at < found.traces + found.count; at++)
        for (size_t row = 0; !at->is_theory && row < data->height; row++)
            if (dataset_lacks(data, named, row))
                named->values[row] = at->value->values[row];
    free(found.traces);
    return named;
}

/* Against a result, as with -x overlap, a line follows a sweep that has no axis. The runs of a
 * sweep are clouds instead, and get a colour each if there are colours enough. */
static void follow_hidden_sweep(plan *chosen, variable_list *left)
{
    const variable *sweep = best_axis(chosen->data, left);
    if (!sweep || is_category(sweep))
        return;
    const bool makes_line =
        chosen->keys.repeats.count == 0 && count_values(chosen->data, sweep) > 2;
    if (!makes_line && !chosen->asked->by && count_parts(chosen->data, left) <= MAX_SERIES) {
        chosen->series_keys = *left;
        left->count = 0;
        return;
    }
    chosen->along = sweep;
    list_remove(left, sweep);
}

/* An overlap may have been set in a user's file, and still be a result of the simulation. */
static bool is_simulated(const dataset *data, const variable *column)
{
    for (size_t file = 0; !column->is_text && file < data->file_count; file++) {
        const table_header *header = &data->files[file].header;
        const size_t index = header_data_of(header, column->name);
        if (data->names_files && data->files[file].is_computed && index != NO_COLUMN &&
            header->at[index].key == KEY_NONE && !variable_is(column, "t"))
            return true;
    }
    return false;
}

static void take_x(plan *chosen, const variable *x, variable_list *left)
{
    const dataset *data = chosen->data;
    chosen->x = x;
    chosen->along = NULL;
    if (!chosen->x)
        return;
    const bool is_key =
        list_has(&chosen->keys.swept, chosen->x) || list_has(&chosen->keys.repeats, chosen->x);
    list_remove(left, chosen->x);
    if (is_key && !is_simulated(data, chosen->x))
        chosen->along = chosen->x;
    else if (!chosen->is_scatter && chosen->chart == CURVES)
        follow_hidden_sweep(chosen, left);
    list_remove(&chosen->keys.repeats, chosen->x);
    const size_t names = chosen->x->is_text ? count_values(data, chosen->x) : 0;
    if (names > MAX_CATEGORIES)
        fail_at(chosen->x->first_text, chosen->x->name,
                "this text has %zu values, and an axis takes at most %d; choose another with -x",
                names, MAX_CATEGORIES);
}

/* Repeats with nothing to stand against, or beside their exact density, are a distribution. */
static void choose_chart(dataset *data, plan *chosen, const table_kind *usual, variable_list *left)
{
    const bool has_exact = dataset_find(data, "me_density") && dataset_find(data, "run");
    if (chosen->chart == CURVES && !chosen->asked->x && has_exact)
        chosen->chart = HISTOGRAM;
    if (chosen->chart != HISTOGRAM)
        take_x(chosen,
               chosen->asked->x   ? named_axis(data, chosen->asked->x)
               : usual->scatter_x ? dataset_find(data, usual->scatter_x)
                                  : shared_axis(data, left),
               left);
    if (chosen->chart == CURVES && !chosen->x &&
        data->height > 2 * count_parts(data, &chosen->keys.swept) * data->file_count)
        chosen->chart = HISTOGRAM;
    if (chosen->chart == HISTOGRAM && dataset_find(data, "me_density"))
        list_remove(left, dataset_find(data, "overlap"));
}

/* The axis is chosen first, and may belong to a file that has none of the quantities. */
static void replace_idle_x(plan *chosen, variable_list *left)
{
    if (!chosen->x || can_draw_against(chosen, chosen->x))
        return;
    if (chosen->asked->x)
        warn_at(NOWHERE, chosen->x->name,
                "no file has both this and a quantity to draw, so -x is ignored");
    for (size_t i = left->count; i-- > 0;)
        if (!can_draw_against(chosen, left->at[i]))
            list_remove(left, left->at[i]);
    take_x(chosen, best_axis(chosen->data, left), left);
}

static bool is_drawn(const plan *chosen, const variable *column)
{
    for (size_t i = 0; i < chosen->quantity_count; i++)
        for (size_t j = 0; j < chosen->quantities[i].count; j++)
            if (chosen->quantities[i].traces[j].value == column)
                return true;
    return false;
}

/* A label is pooled if it would split events into many clouds, or a histogram into single values.
 */
static bool is_too_fine(const plan *chosen, const variable *key, const variable_list *left)
{
    const dataset *data = chosen->data;
    const variable_list all = list_joined(chosen->series_keys, left);
    return !key->about.is_ours &&
           ((chosen->is_scatter && count_values(data, key) > MAX_EVENT_GROUPS) ||
            (chosen->chart == HISTOGRAM && count_parts(data, &all) == data->height));
}

/* A column needs no series if it is drawn itself, or if the names of the files say as much. */
static void drop_needless_keys(plan *chosen, variable_list *left)
{
    const dataset *data = chosen->data;
    for (size_t i = left->count; i-- > 0;) {
        const variable *key = left->at[i];
        bool is_fixed = data->names_files || count_values(data, key) == 1;
        for (size_t origin = 0; is_fixed && origin < data->file_count; origin++)
            is_fixed = is_fixed_in(data, origin, key);
        const bool is_pooled = !is_drawn(chosen, key) && is_too_fine(chosen, key, left);
        if (is_fixed)
            list_add(&chosen->keys.fixed, key);
        else if (is_pooled)
            list_add(&chosen->keys.repeats, key);
        if (is_fixed || is_pooled || is_drawn(chosen, key))
            list_remove(left, key);
    }
}

static bool has_any(const dataset *data, const data_file *file, const variable_list *columns)
{
    for (size_t i = 0; i < columns->count; i++)
        if (!dataset_lacks(data, columns->at[i], file->start))
            return true;
    return false;
}

/* Files that share no condition each give their fastest, and so stay in one panel. */
static void take_fastest_keys(const dataset *data, variable_list *series, const variable_list *left)
{
    for (size_t i = left->count; i-- > 0;) {
        const variable_list alone = {{left->at[i]}, 1};
        bool is_apart = true;
        for (const data_file *file = data->files; file < data->files + data->file_count; file++)
            is_apart &= file->start == file->end || !has_any(data, file, &alone) ||
                        !has_any(data, file, series);
        const variable_list more = list_with(*series, left->at[i]);
        if (is_apart && (series->count == 0 || count_parts(data, &more) <= MAX_SERIES))
            *series = more;
    }
}

static void choose_series(plan *chosen, const table_kind *usual, variable_list *left)
{
    const dataset *data = chosen->data;
    variable_list *series = &chosen->series_keys;
    if (usual->scatter_by && chosen->chart == CURVES) {
        list_add(series, dataset_find(data, usual->scatter_by));
    } else if (left->count > 0) {
        take_fastest_keys(data, series, left);
    } else if (series->count == 0 && variable_is(chosen->x, "t") && !data->names_files) {
        const size_t runs = count_parts(data, &chosen->keys.repeats);
        if (runs > 1 && runs <= MAX_COLOURED_RUNS)
            *series = chosen->keys.repeats;
    }
    /* A column that changes in step with the series would give each its own panel. */
    for (size_t i = left->count; series->count > 0 && i-- > 0;) {
        const variable_list more = list_with(*series, left->at[i]);
        if (count_parts(data, &more) == count_parts(data, series)) {
            *series = more;
            list_remove(left, left->at[i]);
        }
    }
}

/* Symbols tell the files apart, but a histogram has none, and in a terminal they stand for colours.
 */
static void give_files_series(plan *chosen)
{
    const variable_list more = list_with(chosen->series_keys, &chosen->data->file);
    if (chosen->data->names_files && chosen->chart != MAP && chosen->series_keys.count > 0 &&
        (chosen->chart == HISTOGRAM || chosen->asked->is_text) &&
        count_parts(chosen->data, &more) <= MAX_SERIES)
        chosen->series_keys = more;
}

/* A file that lacks the column adds no value. */
static bool varies(const dataset *data, const variable *column)
{
    return column && count_values(data, column) > 1 && isnan(only_value(data, column));
}

static void choose_map_axes(plan *chosen, variable_list *left)
{
    if (chosen->series_keys.count > 1)
        fail(BAD_USAGE, "--by: a map has one column on its vertical axis");
    const variable *y =
        chosen->series_keys.count > 0 ? chosen->series_keys.at[0] : best_axis(chosen->data, left);
    if (varies(chosen->data, chosen->x) && varies(chosen->data, y) && chosen->x != y) {
        chosen->y = y;
        list_remove(left, y);
        chosen->series_keys.count = 0;
    } else if (chosen->data->file_count > 1) {
        warn_at(NOWHERE, NULL,
                "the files do not share two swept columns, so curves replace the map");
        chosen->chart = CURVES;
    } else {
        fail(BAD_USAGE, "--map needs two swept columns; name them with -x and --by");
    }
}

/* Too many series or panels in one table are an error. Several files may have too little in common
 * for any choice of axes, so of those only the rows of the first `most` are kept. */
static void keep_first(dataset *data, const variable_list *columns, size_t most, size_t count,
                       const char *what)
{
    static const char advice[] = "put it on an axis with -x or --map, regroup with --by, or select "
                                 "rows with NAME=VALUES";
    if (data->file_count == 1)
        fail(BAD_USAGE, "%s would make %zu %s, which are too many to read; %s",
             names_of(columns).plain, count, what, advice);
    warn_at(NOWHERE, NULL, "%s would make %zu %s, so only its first %zu values are drawn; %s",
            names_of(columns).plain, count, what, most, advice);
    partition parts = partition_by(data, columns);
    bool *is_kept = allocate(data->height, sizeof *is_kept);
    for (size_t row = 0; row < data->height; row++)
        is_kept[row] = parts.of_row[row] < most;
    dataset_keep_rows(data, is_kept);
    free(is_kept);
    partition_free(&parts);
}

/* A file that lacks a column of the panels is drawn in each of them, and gets none of its own. If
 * there are too many, they are only counted. */
static void make_facets(plan *chosen)
{
    const dataset *data = chosen->data;
    const variable_list *columns = &chosen->panel_keys;
    chosen->facet_count = count_parts(data, columns);
    if (chosen->facet_count > 2 * (size_t)MAX_PANELS)
        return;
    partition parts = partition_by(data, columns);
    partition_sort(&parts, data, columns);
    size_t count = 0;
    for (size_t i = 0; i < parts.count; i++) {
        bool is_in_another = false;
        for (size_t j = 0; j < parts.count; j++)
            is_in_another |= row_fits(data, columns, parts.first_row[i], parts.first_row[j]) &&
                             !row_fits(data, columns, parts.first_row[j], parts.first_row[i]);
        if (!is_in_another && count++ < MAX_PANELS)
            chosen->facet_rows[count - 1] = parts.first_row[i];
    }
    chosen->facet_count = count;
    partition_free(&parts);
}

static void make_series_and_facets(dataset *data, plan *chosen)
{
    const size_t series = count_parts(data, &chosen->series_keys);
    if (series > MAX_SERIES)
        keep_first(data, &chosen->series_keys, MAX_SERIES, series, "series");
    make_facets(chosen);
    const size_t panels = chosen->facet_count * chosen->quantity_count;
    if (panels > MAX_PANELS) {
        keep_first(data, &chosen->panel_keys, MAX_PANELS / chosen->quantity_count, panels,
                   "panels");
        make_facets(chosen);
    }
    chosen->series = partition_by(data, &chosen->series_keys);
    partition_sort(&chosen->series, data, &chosen->series_keys);
}

static variable_list columns_of_by(const dataset *data, const request *asked)
{
    variable_list columns = {0};
    name_list by = name_list_split("--by", asked->by);
    for (size_t i = 0; i < by.count; i++)
        list_add(&columns, dataset_named(data, "--by", by.at[i]));
    name_list_free(&by);
    return columns;
}

plan plan_for(dataset *data, const request *asked)
{
    plan chosen = {.data = data,
                   .asked = asked,
                   .chart = asked->chart,
                   .keys = keys_of(data),
                   .series_keys = columns_of_by(data, asked)};
    const bool asks_for_files = list_has(&chosen.series_keys, &data->file) ||
                                (asked->x && variable_is(&data->file, asked->x));
    find_origins(data, &chosen.keys, !asks_for_files);
    const table_kind usual = table_kind_of(data);
    chosen.is_scatter = usual.scatter_x != NULL;

    variable_list left = chosen.keys.swept;
    for (size_t i = 0; i < chosen.series_keys.count; i++)
        list_remove(&left, chosen.series_keys.at[i]);
    choose_chart(data, &chosen, &usual, &left);
    choose_quantities(&chosen, &usual);
    if (data->file_count > 1) {
        replace_idle_x(&chosen, &left);
        drop_idle_files(data, &chosen, &left);
    }
    drop_needless_keys(&chosen, &left);
    if (chosen.chart == MAP)
        choose_map_axes(&chosen, &left);
    if (chosen.chart != MAP && !asked->by)
        choose_series(&chosen, &usual, &left);
    give_files_series(&chosen);

    chosen.panel_keys = left;
    make_series_and_facets(data, &chosen);
    warn_of_unused_columns(&chosen);
    return chosen;
}

void plan_free(plan *chosen)
{
    for (size_t i = 0; i < chosen->quantity_count; i++)
        free(chosen->quantities[i].traces);
    free(chosen->quantities);
    partition_free(&chosen->series);
}
