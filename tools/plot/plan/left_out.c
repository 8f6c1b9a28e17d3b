#include "plot/plan/left_out.h"

#include <ctype.h>
#include <strings.h>

#include "columns/unused.h"

static bool has_quantity(const plan *chosen, size_t file)
{
    for (size_t i = 0; i < chosen->quantity_count; i++)
        for (size_t j = 0; j < chosen->quantities[i].count; j++)
            if (trace_is_in(chosen->data, &chosen->quantities[i].traces[j], file))
                return true;
    return chosen->chart == HISTOGRAM && dataset_file_has(chosen->data, file, "me_density");
}

bool can_draw_against(const plan *chosen, const variable *x)
{
    const dataset *data = chosen->data;
    for (size_t i = 0; i < data->file_count; i++)
        if (data->files[i].start < data->files[i].end && has_quantity(chosen, i) &&
            !dataset_lacks(data, x, data->files[i].start))
            return true;
    return false;
}

/* A column of this name, which has kept its brackets because its unit is not known; or NULL. */
static const char *with_other_unit(const table_header *header, const char *name)
{
    const size_t size = strlen(name);
    for (const header_column *at = header->at; at < header->at + header->count; at++)
        if (strncasecmp(at->name, name, size) == 0 && at->name[size] != '\0' &&
            strspn(at->name + size + strspn(at->name + size, " "), "([") > 0)
            return at->name;
    return NULL;
}

static bool warn_if_idle(const plan *chosen, size_t index)
{
    const data_file *file = &chosen->data->files[index];
    const place whole = {file->name, 0};
    const char *x = chosen->x ? chosen->x->name : NULL;
    const char *y = chosen->quantities[0].traces[0].value->about.quantity;
    const bool lacks_x =
        x && file->start < file->end && dataset_lacks(chosen->data, chosen->x, file->start);
    const char *unconverted = with_other_unit(&file->header, lacks_x ? x : y);
    if (file->start == file->end)
        warn_at(whole, NULL, "nothing of this file is drawn, since none of its rows is selected");
    else if (unconverted && (lacks_x || !has_quantity(chosen, index)))
        warn_at(whole, unconverted,
                "its unit cannot be converted to that of the other files, so nothing of this file "
                "is drawn");
    else if (lacks_x)
        warn_at(whole, NULL,
                "nothing of this file is drawn, since it has no column %s; choose another axis "
                "with -x, or use --rename OLD=%s",
                x, x);
    else if (!has_quantity(chosen, index))
        warn_at(whole, NULL,
                "nothing of this file is drawn, since it has no %s %s; name its columns with -y, "
                "or use --rename OLD=%s",
                chosen->chart == HISTOGRAM ? "single values of" : "column", y, y);
    else
        return false;
    return true;
}

/* An overlap that was swept in a file that is left out may be a result in the others. */
static void keep_conditions_of_rest(const dataset *data, variable_list *swept)
{
    variable_list set = {0};
    for (size_t file = 0; file < data->file_count; file++) {
        if (data->files[file].start < data->files[file].end) {
            const conditions own = conditions_of(data, file);
            set = list_joined(set, &own.set);
        }
    }
    for (size_t i = swept->count; i-- > 0;)
        if (!list_has(&set, swept->at[i]) && count_values(data, swept->at[i]) > 1)
            list_remove(swept, swept->at[i]);
}

void drop_idle_files(dataset *data, const plan *chosen, variable_list *swept)
{
    bool *is_kept = allocate(data->height, sizeof *is_kept);
    size_t idle = 0;
    for (size_t file = 0; file < data->file_count; file++) {
        const bool is_idle = warn_if_idle(chosen, file);
        idle += is_idle;
        for (size_t row = data->files[file].start; row < data->files[file].end; row++)
            is_kept[row] = !is_idle;
    }
    dataset_keep_rows(data, is_kept);
    free(is_kept);
    if (idle == data->file_count)
        fail(BAD_DATA, "no file has both the axis and a quantity to draw");
    if (idle > 0)
        keep_conditions_of_rest(data, swept);
}

static bool is_key(const plan *chosen, const variable *column)
{
    const keys *found = &chosen->keys;
    return column == chosen->x || column == chosen->y || list_has(&chosen->series_keys, column) ||
           list_has(&found->swept, column) || list_has(&found->fixed, column) ||
           list_has(&found->repeats, column) || list_has(&found->followers, column);
}

/* The deviation beside a standard error that is drawn, say. */
static bool describes_drawn(const plan *chosen, const variable *column, size_t file)
{
    for (size_t i = 0; i < chosen->quantity_count; i++) {
        const quantity *shown = &chosen->quantities[i];
        for (const trace *at = shown->traces; at < shown->traces + shown->count; at++)
            if (chosen->data->files[file].header.is_average &&
                trace_is_in(chosen->data, at, file) &&
                strcmp(at->value->about.quantity, column->about.quantity) == 0)
                return true;
        if (quantity_shows(chosen->data, shown, column, file))
            return true;
    }
    return false;
}

static bool may_be_condition(const data_file *file, const variable *column)
{
    const column_values values = {.distinct = count_values_in(file, column),
                                  .rows = file->end - file->start};
    return column->about.role == ROLE_LABEL && values.distinct > 1 &&
           values_show_key(&(header_column){0}, values);
}

static bool splits_points(const plan *chosen, const data_file *file, const variable *column)
{
    const variable_list points = list_with(chosen->keys.swept, chosen->x),
                        more = list_with(points, column);
    return count_parts_in(file, &more) > count_parts_in(file, &points);
}

/* Such as "Std Dev", "95% CI" or "SD (%)", which cannot be drawn as they stand. */
static bool looks_like_error(const char *name)
{
    static const char *const words[] = {
        "sd",     "s.d", "std",   "stdev", "stddev",      "deviation", "se",  "sem",   "s.e",
        "stderr", "err", "error", "ci",    "uncertainty", "sigma",     "+/-", "\u00b1"};
    for (const char *at = name; *at != '\0'; at++) {
        if (at > name && isalpha((unsigned char)at[-1]))
            continue;
        for (size_t i = 0; i < FD_COUNT(words); i++)
            if (strncasecmp(at, words[i], strlen(words[i])) == 0 &&
                !isalpha((unsigned char)at[strlen(words[i])]))
                return true;
    }
    return false;
}

/* -y leaves out the other measurements on purpose. */
void warn_of_unused_columns(plan *chosen)
{
    const dataset *data = chosen->data;
    for (size_t index = 0; index < data->file_count; index++) {
        const data_file *file = &data->files[index];
        bool *is_used = allocate(file->header.count, sizeof *is_used);
        for (size_t i = 0; i < file->header.count; i++) {
            const variable *column = dataset_column(data, index, i);
            is_used[i] = file->start == file->end || is_key(chosen, column) ||
                         (file->is_computed && (column->about.is_ours ||
                                                column_describe(column->about.quantity).is_ours)) ||
                         describes_drawn(chosen, column, index) ||
                         (chosen->asked->y && !may_be_condition(file, column) &&
                          (column->about.role != ROLE_LABEL || !looks_like_error(column->name)));
            if (!is_used[i] && may_be_condition(file, column) &&
                splits_points(chosen, file, column))
                list_add(&chosen->pooled, column);
        }
        warn_of_unused(&file->header, is_used, (place){file->name, 0},
                       "name a measurement with -y, a condition with --by, or the error of X with "
                       "--rename OLD=X_sd");
        free(is_used);
    }
}
