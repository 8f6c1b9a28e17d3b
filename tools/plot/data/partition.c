#include "plot/data/partition.h"

#include <math.h>

bool list_has(const variable_list *list, const variable *column)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->at[i] == column)
            return true;
    return false;
}

void list_add(variable_list *list, const variable *column)
{
    if (!column || list_has(list, column))
        return;
    if (list->count == MAX_LISTED)
        fail(BAD_DATA, "more than %d columns tell the rows apart; cut out those that matter",
             MAX_LISTED);
    list->at[list->count++] = column;
}

void list_remove(variable_list *list, const variable *column)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (list->at[i] != column)
            list->at[kept++] = list->at[i];
    list->count = kept;
}

variable_list list_joined(variable_list first, const variable_list *second)
{
    for (size_t i = 0; i < second->count; i++)
        list_add(&first, second->at[i]);
    return first;
}

variable_list list_with(variable_list list, const variable *column)
{
    list_add(&list, column);
    return list;
}

partition partition_rows(size_t start, size_t end, const variable_list *columns)
{
    partition parts = {.of_row = allocate(end - start, sizeof(size_t)),
                       .first_row = allocate(end - start, sizeof(size_t))};
    fd_index seen = {0};
    double key[MAX_LISTED + 1] = {0};
    for (size_t row = start; row < end; row++) {
        for (size_t i = 0; i < columns->count; i++)
            key[i + 1] = columns->at[i]->values[row] + 0.0; /* -0 becomes 0 */
        const size_t part = fd_index_add(&seen, (char *)key, (columns->count + 1) * sizeof *key);
        need_memory(part != FD_INDEX_NONE);
        parts.of_row[row - start] = part;
        if (part == parts.count)
            parts.first_row[parts.count++] = row;
    }
    fd_index_free(&seen);
    return parts;
}

partition partition_by(const dataset *data, const variable_list *columns)
{
    return partition_rows(0, data->height, columns);
}

static bool comes_before(const variable_list *columns, size_t row, size_t other)
{
    for (size_t i = 0; i < columns->count; i++) {
        const double a = columns->at[i]->values[row], b = columns->at[i]->values[other];
        if (a != b && !(isnan(a) && isnan(b)))
            return a < b || isnan(b);
    }
    return false;
}

/* Quadratic, since only the few series, panels or categories of a figure are sorted. */
void partition_sort(partition *parts, const dataset *data, const variable_list *columns)
{
    size_t *ranks = allocate(parts->count, sizeof *ranks);
    for (size_t i = 0; i < parts->count; i++)
        for (size_t j = 0; j < parts->count; j++)
            ranks[i] += comes_before(columns, parts->first_row[j], parts->first_row[i]);
    for (size_t row = data->height; row-- > 0;) {
        parts->of_row[row] = ranks[parts->of_row[row]];
        parts->first_row[parts->of_row[row]] = row;
    }
    free(ranks);
}

void partition_free(partition *parts)
{
    free(parts->of_row);
    free(parts->first_row);
}

size_t count_parts(const dataset *data, const variable_list *columns)
{
    partition parts = partition_by(data, columns);
    partition_free(&parts);
    return parts.count;
}

size_t count_values(const dataset *data, const variable *column)
{
    return count_parts(data, &(variable_list){{column}, 1});
}

size_t count_parts_in(const data_file *file, const variable_list *columns)
{
    partition parts = partition_rows(file->start, file->end, columns);
    partition_free(&parts);
    return parts.count;
}

size_t count_values_in(const data_file *file, const variable *column)
{
    return count_parts_in(file, &(variable_list){{column}, 1});
}

bool row_fits(const dataset *data, const variable_list *columns, size_t row, size_t other)
{
    for (size_t i = 0; i < columns->count; i++) {
        const double a = columns->at[i]->values[row], b = columns->at[i]->values[other];
        if (a != b && !(isnan(a) && isnan(b)) && !dataset_lacks(data, columns->at[i], row))
            return false;
    }
    return true;
}
