/* The rows that a tool works on: each row of the input, crossed with the grid of NAME=VALUES. */
#ifndef IO_ROWS_H
#define IO_ROWS_H

#include "io/column.h"
#include "io/input.h"

/* What the tools take where a table has no t, in s. */
enum { DEFAULT_TIME = 200 };

typedef struct {
    input input;
    column *columns;
    size_t width, capacity, read_width;
    table_header header; /* of the same columns */
    bool *used;          /* for each: see rows_use */
    grid grid;
    bool started, restates, converts;
    /* Copied from the reader, so that quick_number has few pointers to follow. */
    const fd_field *fields;
    size_t parsed;
    uint64_t headers; /* that it had read when the columns got their positions */
} rows;

typedef struct {
    const coordinate *coordinates; /* may be NULL */
    bool needs_data;
    const char *optional_suffix; /* see fd_vocabulary */
} rows_wanted;

/* Any fault, here and below, ends the tool. */
rows *rows_open(const command *command, rows_wanted wanted);
void rows_close(rows *table);
bool rows_next(rows *table);

size_t rows_find(const rows *table, const char *name);
size_t rows_require(const rows *table, const char *name, const char *advice);

/* Marks a column as one that the tool reads or passes on, for warn_of_unused. It may be NO_COLUMN.
 */
void rows_use(rows *table, size_t index);

/* Whether any column of the input is a result. */
bool rows_hold_results(const rows *table);

/* A column that an option names. */
size_t rows_named(const rows *table, const char *option_name, const char *name);

/* What the values of a column are multiplied by to be in our unit, if the column is the quantity
 * of this name, as kd, Kd (nM) and kd_nM all are. Else 0. */
double rows_factor_as(const rows *table, size_t index, const char *name);

static inline place rows_place(const rows *table)
{
    return input_place(&table->input);
}

/* A cell of the current row, as a number if it is one. */
static inline fd_cell rows_cell(rows *table, size_t index)
{
    const column *about = &table->columns[index];
    const fd_cell cell = about->axis ? plain_cell(axis_text(about->axis))
                                     : fd_reader_number(table->input.reader, about->source);
    if (cell.kind == FD_CELL_FAULT)
        input_fail(&table->input);
    return cell;
}

/* A number, or a missing value. */
static inline fd_cell rows_number(rows *table, size_t index)
{
    const fd_cell cell = rows_cell(table, index);
    if (cell.kind == FD_CELL_TEXT)
        fail_not_a_number(rows_place(table), table->columns[index].name, cell.text);
    return cell;
}

/* A parameter or coordinate, checked. An empty cell of a change is nan: no change in this row. */
setting rows_setting(rows *table, size_t index);

const char *rows_label(rows *table, size_t index);

/* A number that cannot be missing, and must lie in a range. */
double rows_within(rows *table, size_t index, const fd_range *range);

/* The same, but false if it is missing, and then `value` is left alone. */
bool rows_measured(rows *table, size_t index, const fd_range *range, double *value);

/* Passes a cell on, as a clean table would have it. */
void rows_write(rows *table, size_t index, fd_text *row);

/* The v_bound of the current row from a change on, or from the start if `change` is 0. */
double rows_v_bound(rows *table, int change);

/* The parameters of the current row, derived and checked. */
void rows_model(rows *table, fd_model *model);

/* For rows_open.c. A new column is good until the next is added. */
column *rows_add_column(rows *table, column added);
void rows_add_input_columns(rows *table, const coordinate *coordinates);
void rows_describe_header(rows *table);

#endif
