#include "plot/data/words.h"

#include <math.h>

label words_for(const variable *column)
{
    const column_description *about = &column->about;
    const bool is_mean = strcmp(about->statistic, "mean") == 0;
    label text = {0};
    if (!about->is_ours) {
        label_add(&text, "%.*s", (int)(strlen(column->name) - (is_mean ? strlen("_mean") : 0)),
                  column->name);
        add_unit(&text, column->own_unit);
        return text;
    }
    label_add(&text, "%s", about->words ? about->words : about->quantity);
    if (about->symbol) {
        label_add(&text, " ");
        label_add_symbol(&text, about->quantity, about->symbol);
    }
    if (about->change > 0)
        label_add(&text, is_time_of_change(column) ? " t%d" : " from t%d", about->change);
    if (about->role == ROLE_COMPARISON)
        label_add(&text, ", %s", is_ratio(column) ? "theory / data" : "(theory - data) / error");
    else if (*about->statistic != '\0' && !is_mean)
        label_add(&text, ", %s", about->statistic);
    return text;
}

static void add_unit_symbol(label *text, const char *unit)
{
    if (strcmp(unit, "um^3") == 0)
        label_add_symbol(text, unit, "µm³");
    else
        label_add(text, "%s", strcmp(unit, "uM") == 0 ? "µM" : unit);
}

void add_unit(label *text, const char *unit)
{
    if (!unit || *unit == '\0')
        return;
    label_add(text, " (");
    add_unit_symbol(text, unit);
    label_add(text, ")");
}

label words_with_unit(const variable *column)
{
    label text = words_for(column);
    add_unit(&text, column->about.unit);
    return text;
}

label value_in_words(const variable *column, double value)
{
    label text = {0};
    if (isnan(value))
        label_add(&text, "NA");
    else if (column->is_text)
        label_add(&text, "%s", variable_word(column, value));
    else if (variable_is(column, "motor") && (value == 0 || value == 1))
        label_add(&text, value == 0 ? "passive" : "active");
    else if (value == INFINITY)
        label_add_symbol(&text, "inf", "∞");
    else
        label_add(&text, "%.*g", digits_shown(value), value);
    return text;
}

label setting_in_words(const variable *column, double value)
{
    const column_description *about = &column->about;
    const label shown = value_in_words(column, value);
    if (variable_is(column, "motor") || (column->is_text && !about->parameter))
        return shown;

    label text = {0};
    const bool is_changed = about->change > 0 && !is_time_of_change(column);
    const char *name = is_changed ? about->quantity : column->name;
    if (is_changed && strcmp(name, "motor") == 0) {
        label_add(&text, "motor %s", value == 0 ? "off" : "on");
        return text;
    }
    const char *unit = about->unit ? about->unit : column->own_unit;
    if (about->symbol && *about->statistic == '\0')
        label_add_symbol(&text, name, about->symbol);
    else
        label_add(&text, "%s", name);
    label_add(&text, " = ");
    label_add_symbol(&text, shown.plain, shown.rich);
    if (*unit != '\0' && isfinite(value)) {
        unit += strncmp(unit, "1/", 2) == 0; /* 10 /s */
        label_add(&text, " ");
        add_unit_symbol(&text, unit);
    }
    return text;
}

static const char *without_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash && strncmp(path, "/dev/", strlen("/dev/")) != 0 ? slash + 1 : path;
}

static label file_in_words(const dataset *data, size_t file)
{
    const char *path = data->files[file].name;
    bool has_twin = false;
    for (const data_file *at = data->files; at < data->files + data->file_count; at++)
        has_twin |= strcmp(at->name, path) != 0 &&
                    strcmp(without_folder(at->name), without_folder(path)) == 0;
    label text = {0};
    label_add(&text, "%s", has_twin ? path : without_folder(path));
    return text;
}

label origin_in_words(const dataset *data, size_t origin)
{
    enum { MAX_NAMED = 3 };
    label text = file_in_words(data, origin), others = {0};
    size_t count = 0;
    for (size_t file = origin + 1; file < data->file_count; file++) {
        if (data->files[file].origin == origin) {
            label_add(&others, " + %s", file_in_words(data, file).plain);
            count++;
        }
    }
    if (count < MAX_NAMED)
        label_add_symbol(&text, others.plain, others.rich);
    else
        label_add(&text, " + %zu more", count);
    return text;
}

label row_in_words(const dataset *data, const variable_list *columns, size_t row)
{
    label text = {0};
    for (size_t i = 0; i < columns->count; i++) {
        const variable *column = columns->at[i];
        if (isnan(column->values[row]))
            continue;
        const label setting =
            column == &data->file
                ? origin_in_words(data, data->files[dataset_file_of(data, row)].origin)
                : setting_in_words(column, column->values[row]);
        label_join(&text, &setting);
        if (column->about.change > 0 && !is_time_of_change(column))
            label_add(&text, " from t%d", column->about.change);
    }
    /* The name of its file is enough for a row that has no such column. */
    if (columns->count > 0 && label_is_empty(&text) &&
        !(data->names_files && dataset_lacks(data, columns->at[0], row)))
        label_add(&text, "no %s", columns->at[0]->name);
    return text;
}

label names_of(const variable_list *columns)
{
    label text = {0};
    for (size_t i = 0; i < columns->count; i++)
        label_add(&text, "%s%s", i > 0 ? "," : "", columns->at[i]->name);
    return text;
}
