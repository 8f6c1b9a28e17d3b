/* The rows, grouped by the values that they have in some columns. */
#ifndef PLOT_DATA_PARTITION_H
#define PLOT_DATA_PARTITION_H

#include "plot/data/dataset.h"

enum { MAX_LISTED = 64 };

typedef struct {
    const variable *at[MAX_LISTED];
    size_t count;
} variable_list;

bool list_has(const variable_list *list, const variable *column);

/* These two take NULL, and a column that is there already or is not, and then do nothing. */
void list_add(variable_list *list, const variable *column);
void list_remove(variable_list *list, const variable *column);

variable_list list_joined(variable_list first, const variable_list *second);
variable_list list_with(variable_list list, const variable *column);

typedef struct {
    size_t *of_row;    /* parts are numbered in order of first appearance */
    size_t *first_row; /* of each part */
    size_t count;
} partition;

partition partition_by(const dataset *data, const variable_list *columns);

/* Of some rows only. Then of_row[0] is the part of the row `start`. */
partition partition_rows(size_t start, size_t end, const variable_list *columns);

/* Renumbers the parts in the order of their values. Words keep their order of appearance. */
void partition_sort(partition *parts, const dataset *data, const variable_list *columns);

void partition_free(partition *parts);

size_t count_parts(const dataset *data, const variable_list *columns);
size_t count_values(const dataset *data, const variable *column);
size_t count_parts_in(const data_file *file, const variable_list *columns);
size_t count_values_in(const data_file *file, const variable *column);

/* Whether a row has the values of the other, in each of these columns that its file has. */
bool row_fits(const dataset *data, const variable_list *columns, size_t row, size_t other);

#endif
