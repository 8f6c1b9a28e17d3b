#include "plot/plan/origins.h"

#include <math.h>

static bool has_results(const data_file *file)
{
    for (size_t i = 0; i < file->header.count; i++)
        if (file->header.at[i].about.role == ROLE_RESULT)
            return true;
    return false;
}

/* Unlike a parameter, a change has no default to stand for it in a file that lacks it. */
static bool have_same_changes(const dataset *data, size_t one, size_t other)
{
    for (const variable *at = data->variables; at < data->variables + data->width; at++)
        if (at->about.change > 0 && at->in_file[one] != at->in_file[other])
            return false;
    return true;
}

/* Both are runs, or both means, or both theories. */
static bool are_alike(const data_file *a, const data_file *b)
{
    return a->is_computed && b->is_computed && a->start < a->end && b->start < b->end &&
           has_results(a) == has_results(b) && a->header.is_average == b->header.is_average &&
           (a->header.divider == NO_COLUMN) == (b->header.divider == NO_COLUMN);
}

/* The files join an origin in turn, unless it has one of their points already. */
static void gather(dataset *data, size_t origin, const partition *points)
{
    bool *is_taken = allocate(points->count, sizeof *is_taken);
    for (size_t i = origin; i < data->file_count; i++) {
        data_file *file = &data->files[i];
        bool joins = i == origin || (file->origin == i && are_alike(file, &data->files[origin]) &&
                                     have_same_changes(data, i, origin));
        for (size_t row = file->start; joins && row < file->end; row++)
            joins = !is_taken[points->of_row[row]];
        for (size_t row = file->start; joins && row < file->end; row++)
            is_taken[points->of_row[row]] = true;
        if (joins)
            file->origin = origin;
    }
    free(is_taken);
}

void find_origins(dataset *data, const keys *found, bool may_join)
{
    if (data->file_count == 1)
        return;
    const variable_list identity = list_joined(found->swept, &found->repeats);
    partition points = partition_by(data, &identity);
    size_t with_results = 0;
    for (size_t file = 0; file < data->file_count; file++) {
        if (data->files[file].origin != file)
            continue;
        if (may_join)
            gather(data, file, &points);
        with_results += has_results(&data->files[file]);
        data->names_files |=
            !data->files[file].is_computed || with_results > 1 || !have_same_changes(data, file, 0);
    }
    partition_free(&points);
    /* The column `file` then stands for the origin. */
    for (const data_file *at = data->files;
         data->names_files && at < data->files + data->file_count; at++)
        for (size_t row = at->start; row < at->end; row++)
            data->file.values[row] = data->file.values[data->files[at->origin].start];
}

bool is_fixed_in(const dataset *data, size_t origin, const variable *column)
{
    const double *first = NULL;
    for (const data_file *file = data->files; file < data->files + data->file_count; file++) {
        for (size_t row = file->start; file->origin == origin && row < file->end; row++) {
            const double *value = &column->values[row];
            first = first ? first : value;
            if (*value != *first && !(isnan(*value) && isnan(*first)))
                return false;
        }
    }
    return true;
}
