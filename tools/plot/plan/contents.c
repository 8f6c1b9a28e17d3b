#include "plot/plan/contents.h"

#include <math.h>
#include <stdio.h>

#include "cli/arguments.h"

/* The most columns of a user's table that are drawn without -y. */
enum { MAX_UNASKED = 6 };

/* The first that fits is taken, so what an option adds to a table comes before the rest. */
static const table_kind table_kinds[] = {
    {.sign = "t_locked", .y = "displacement", .scatter_x = "overlap", .scatter_by = "kind"},
    {.sign = "censored", .y = "lifetime", .scatter_x = "load", .scatter_by = "censored"},
    {.sign = "worst_error", .y = "median_error+worst_error"},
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

table_kind table_kind_of(const dataset *data)
{
    for (const table_kind *at = table_kinds; at < table_kinds + FD_COUNT(table_kinds); at++) {
        /* Averaged events are no longer events. */
        const bool fits = at->scatter_x
                              ? dataset_find(data, at->sign) && dataset_find(data, at->scatter_x)
                              : quantity_exists(data, at->sign);
        if (fits)
            return *at;
    }
    return (table_kind){0};
}

static bool is_shown(const plan *chosen, const variable *column)
{
    for (size_t i = 0; i < chosen->quantity_count; i++)
        for (size_t file = 0; file < chosen->data->file_count; file++)
            if (quantity_shows(chosen->data, &chosen->quantities[i], column, file))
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

/* The quantity of a mean or a median is found under its plain name, and so in every file. */
static const char *name_to_draw(const variable *column)
{
    const char *statistic = column->about.statistic;
    const bool is_central = strcmp(statistic, "mean") == 0 || strcmp(statistic, "median") == 0;
    return is_central || column->about.owner ? column->about.quantity : column->name;
}

static void add_all_measurements(plan *chosen)
{
    const dataset *data = chosen->data;
    for (const variable *at = data->variables; at < data->variables + data->width; at++) {
        if (!is_measurement(&chosen->keys, at) || is_shown(chosen, at))
            continue;
        if (chosen->quantity_count >= MAX_UNASKED)
            fail(BAD_USAGE, "more than %d columns could be drawn; choose with -y, as in -y %s",
                 MAX_UNASKED, chosen->quantities[0].traces[0].value->name);
        const quantity whole = quantity_find(data, name_to_draw(at));
        bool is_in_whole = false;
        for (size_t file = 0; file < data->file_count; file++)
            is_in_whole |= quantity_shows(data, &whole, at, file);
        free(whole.traces);
        add_quantity(chosen, is_in_whole ? name_to_draw(at) : at->name);
    }
}

static bool is_in_several_origins(const dataset *data, const char *name)
{
    const quantity found = quantity_find(data, name);
    bool differ = false;
    for (size_t i = 1; i < found.count; i++)
        differ |= found.traces[i].origin != found.traces[0].origin;
    free(found.traces);
    return differ;
}

/* Measurements are given beside another file to be compared with it. */
static void add_shared_measurements(plan *chosen)
{
    const dataset *data = chosen->data;
    for (size_t file = 0; data->names_files && file < data->file_count; file++) {
        for (size_t i = 0; !data->files[file].is_computed && i < data->files[file].header.count;
             i++) {
            const variable *column = dataset_column(data, file, i);
            if (chosen->quantity_count < MAX_UNASKED && is_measurement(&chosen->keys, column) &&
                !list_has(&chosen->keys.followers, column) && !is_shown(chosen, column) &&
                is_in_several_origins(data, name_to_draw(column)))
                add_quantity(chosen, name_to_draw(column));
        }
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
    for (size_t i = 0; i < chosen->quantity_count; i++) {
        const quantity shown = chosen->quantities[i];
        if (has_values(chosen->data, &shown)) {
            chosen->quantities[i] = chosen->quantities[kept];
            chosen->quantities[kept++] = shown;
        }
    }
    while (chosen->quantity_count > (kept > 0 ? kept : 1))
        free(chosen->quantities[--chosen->quantity_count].traces);
}

static void add_usual_quantities(plan *chosen, const table_kind *usual)
{
    if (!(usual->y_in_time && variable_is(chosen->x, "t") &&
          add_quantity(chosen, usual->y_in_time)))
        add_quantities(chosen, usual->y, false);
    drop_empty_quantities(chosen);
    /* Draws only carry their parameters along. */
    const variable_list *outcomes = &chosen->keys.outcomes;
    for (size_t i = 0; i < outcomes->count && !dataset_find(chosen->data, "draw"); i++)
        if (!is_shown(chosen, outcomes->at[i]))
            add_quantity(chosen, outcomes->at[i]->name);
}

/* fd-compare has divided each theory by the data. */
static void add_ratios(plan *chosen)
{
    const size_t count = chosen->quantity_count;
    char names[MAX_PANELS][LABEL_SIZE];
    chosen->has_ratios = chosen->chart == CURVES && count > 0 && 2 * count <= MAX_PANELS;
    for (size_t i = 0; chosen->has_ratios && i < count; i++) {
        snprintf(names[i], sizeof names[i], "%s_ratio",
                 chosen->quantities[i].traces[0].value->about.quantity);
        const quantity found = quantity_find(chosen->data, names[i]);
        chosen->has_ratios = found.count > 0 && is_ratio(found.traces[0].value);
        free(found.traces);
    }
    for (size_t i = 0; chosen->has_ratios && i < count; i++)
        add_quantity(chosen, names[i]);
}

/* The runs of each file, and nothing else: neither their mean, nor the overlaps of a density. */
static void keep_single_values(const dataset *data, quantity *shown)
{
    for (size_t i = shown->count; i-- > 0 && shown->count > 1;) {
        const trace *at = &shown->traces[i];
        if (at->is_theory || *at->value->about.statistic != '\0' ||
            (at->origin != ANY_ORIGIN && dataset_file_has(data, at->origin, "me_density")))
            quantity_remove(shown, i);
    }
}

void choose_quantities(plan *chosen, const table_kind *usual)
{
    const dataset *data = chosen->data;
    chosen->quantities = allocate(MAX_PANELS, sizeof *chosen->quantities);
    if (chosen->asked->y) {
        add_quantities(chosen, chosen->asked->y, true);
    } else {
        add_shared_measurements(chosen);
        if (chosen->quantity_count == 0 && chosen->chart == HISTOGRAM &&
            dataset_find(data, "me_density"))
            add_quantity(chosen, "overlap");
        if (chosen->quantity_count == 0 && usual->y)
            add_usual_quantities(chosen, usual);
        if (chosen->quantity_count == 0)
            add_all_measurements(chosen);
    }
    add_ratios(chosen);
    for (size_t i = 0; chosen->chart == HISTOGRAM && i < chosen->quantity_count; i++)
        keep_single_values(data, &chosen->quantities[i]);
    if (chosen->quantity_count > 0)
        return;
    for (const variable *at = data->variables + data->width; at-- > data->variables;)
        if (at->is_text && !at->about.is_ours && !chosen->asked->y)
            fail_at(at->first_text, at->name,
                    "this is text, and no other column holds results; name one with -y");
    fail(BAD_USAGE, "no column holds results; name the one to draw with -y");
}
