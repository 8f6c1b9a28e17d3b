#include "plot/chart/title.h"

#include <math.h>

#include "plot/chart/guides.h"
#include "plot/data/words.h"
#include "plot/plan/origins.h"

static void add_clause(label *title, const label *start, const label *rest)
{
    if (label_is_empty(rest))
        return;
    if (!label_is_empty(title))
        label_add(title, "; ");
    label_add_symbol(title, start->plain, start->rich);
    label_add_symbol(title, rest->plain, rest->rich);
}

static variable_list unshown_settings(const plan *chosen)
{
    variable_list fixed = chosen->keys.fixed;
    list_remove(&fixed, chosen->x);
    for (size_t i = fixed.count; marks_changes(chosen) && i-- > 0;)
        if (fixed.at[i]->about.change > 0 && !isnan(only_value(chosen->data, fixed.at[i])))
            list_remove(&fixed, fixed.at[i]);
    for (size_t i = fixed.count; i-- > 0;)
        if (is_follower(chosen->data, fixed.at[i]))
            list_remove(&fixed, fixed.at[i]);
    for (size_t i = 0; i < chosen->series_keys.count; i++)
        list_remove(&fixed, chosen->series_keys.at[i]);
    for (size_t i = 0; i < chosen->quantity_count; i++)
        for (size_t j = 0; j < chosen->quantities[i].count; j++)
            list_remove(&fixed, chosen->quantities[i].traces[j].value);
    return fixed;
}

/* "sim.tsv: active, t = 200 s" */
static void add_settings_of(label *title, const dataset *data, size_t origin,
                            variable_list settings)
{
    const data_file *file = &data->files[origin];
    if (file->origin != origin || file->start == file->end)
        return;
    for (size_t i = settings.count; i-- > 0;)
        if (dataset_lacks(data, settings.at[i], file->start) ||
            !is_fixed_in(data, origin, settings.at[i]))
            list_remove(&settings, settings.at[i]);
    label name = origin_in_words(data, origin);
    const label words = row_in_words(data, &settings, file->start);
    label_add(&name, ": ");
    add_clause(title, &name, &words);
}

/* The legend already speaks of runs and draws. */
static void add_pooled(label *title, const plan *chosen)
{
    variable_list pooled = list_joined(chosen->keys.repeats, &chosen->pooled);
    for (size_t i = pooled.count; i-- > 0;)
        if (variable_is(pooled.at[i], "run") || variable_is(pooled.at[i], "draw") ||
            variable_is(pooled.at[i], "seed") || list_has(&chosen->series_keys, pooled.at[i]))
            list_remove(&pooled, pooled.at[i]);
    label start = {0}, names = names_of(&pooled);
    label_add(&start, "pooled over ");
    add_clause(title, &start, &names);

    if (chosen->along && chosen->along != chosen->x) {
        start = (label){0};
        names = words_for(chosen->along);
        label_add(&start, "the points differ in ");
        add_clause(title, &start, &names);
    }
}

static label settings_in_words(const plan *chosen)
{
    const dataset *data = chosen->data;
    const variable_list settings = unshown_settings(chosen);
    variable_list common = {0}, of_some = {0};
    for (size_t i = 0; i < settings.count; i++)
        list_add(count_values(data, settings.at[i]) == 1 ? &common : &of_some, settings.at[i]);
    label title = row_in_words(data, &common, 0);
    for (size_t origin = 0; data->names_files && origin < data->file_count; origin++)
        add_settings_of(&title, data, origin, of_some);
    return title;
}

/* What is pooled is said under any title, since the figure would mislead without it. */
label title_of(const plan *chosen)
{
    label title = {0};
    if (chosen->asked->title)
        label_add(&title, "%s", chosen->asked->title);
    else
        title = settings_in_words(chosen);
    add_pooled(&title, chosen);
    return title;
}
