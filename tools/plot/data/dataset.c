#include "plot/data/dataset.h"

#include <math.h>

#include "cli/spelling.h"
#include "table/number/number.h"

const variable *dataset_find(const dataset *data, const char *name)
{
    for (size_t i = 0; i < data->width; i++)
        if (variable_is(&data->variables[i], name))
            return &data->variables[i];
    for (size_t i = 0; i < data->width; i++)
        if (fd_index_find(&data->variables[i].headings, name, strlen(name) + 1) != FD_INDEX_NONE)
            return &data->variables[i];
    return NULL;
}

const variable *dataset_named(const dataset *data, const char *option_name, const char *name)
{
    const variable *found = dataset_find(data, name);
    if (found || variable_is(&data->file, name))
        return found ? found : &data->file;
    suggestion nearest = suggestion_for(name);
    for (size_t i = 0; i < data->width; i++)
        suggestion_weigh(&nearest, data->variables[i].name);
    fail(BAD_USAGE, "%s: the table has no column %s; the nearest is %s", option_name, name,
         nearest.name);
}

const variable *dataset_column(const dataset *data, size_t file, size_t index)
{
    return index == NO_COLUMN ? NULL : dataset_find(data, data->files[file].header.at[index].name);
}

bool dataset_file_has(const dataset *data, size_t file, const char *name)
{
    const variable *column = dataset_find(data, name);
    return column && column->in_file[file];
}

size_t dataset_file_of(const dataset *data, size_t row)
{
    size_t file = 0;
    while (row >= data->files[file].end)
        file++;
    return file;
}

bool dataset_lacks(const dataset *data, const variable *column, size_t row)
{
    return isnan(column->values[row]) && !column->in_file[dataset_file_of(data, row)];
}

double only_value(const dataset *data, const variable *column)
{
    double found = NAN;
    for (size_t row = 0; row < data->height; row++) {
        if (!isnan(found) && !isnan(column->values[row]) && column->values[row] != found)
            return NAN;
        found = isnan(found) ? column->values[row] : found;
    }
    return found;
}

void dataset_keep_rows(dataset *data, const bool *is_kept)
{
    size_t kept = 0, row = 0;
    for (data_file *file = data->files; file < data->files + data->file_count; file++) {
        for (file->start = kept; row < file->end; row++) {
            if (!is_kept[row])
                continue;
            data->file.values[kept] = data->file.values[row];
            for (variable *at = data->variables; at < data->variables + data->width; at++)
                at->values[kept] = at->values[row];
            kept++;
        }
        file->end = kept;
    }
    data->height = kept;
}

/* A whole number may be a name, such as the date 20240101, and so loses no digit. */
int digits_shown(double value)
{
    return value == floor(value) && fabs(value) < 1e16 && fd_round(value, 7) != value ? 16 : 7;
}

void variable_need_numbers(const variable *column)
{
    if (column && column->is_text)
        fail_at(column->first_text, column->name, "this is text, and only numbers can be drawn");
}

static void variable_free(variable *column)
{
    free(column->name);
    fd_index_free(&column->headings);
    free(column->in_file);
    free(column->values);
    fd_index_free(&column->words);
    fd_text_free(&column->spellings);
}

void dataset_free(dataset *data)
{
    for (size_t i = 0; i < data->width; i++)
        variable_free(&data->variables[i]);
    variable_free(&data->file);
    free(data->variables);
    for (size_t i = 0; i < data->file_count; i++)
        header_free(&data->files[i].header);
    free(data->files);
}
