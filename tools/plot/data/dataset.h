/* All the files, in memory, as one table that has the columns of each. */
#ifndef PLOT_DATA_DATASET_H
#define PLOT_DATA_DATASET_H

#include "base/index.h"
#include "base/text.h"
#include "cli/message.h"
#include "columns/header.h"

typedef struct {
    char *name;
    fd_index headings; /* as the files spell it, each with a NUL */
    column_description about;
    char own_unit[FD_NAME_SIZE]; /* what stands in brackets after a name of the user's */
    bool *in_file;

    double *values; /* nan where missing; for text, the number of the word */
    size_t capacity;
    bool is_text;
    fd_index words;
    place first_text;
    fd_text spellings; /* of its numbers, each with a NUL, while text may still follow */
} variable;

typedef struct {
    const char *name;
    size_t start, end; /* its rows */
    table_header header;
    bool is_computed; /* from the model, so the parameters that it lacks were at their defaults */
    size_t origin;    /* the first of the files with which it makes one table: see origins.h */
} data_file;

typedef struct {
    variable *variables;
    size_t width, capacity, height;
    variable file; /* the name of each row's file */
    data_file *files;
    size_t file_count;
    bool names_files; /* the figure must tell them apart */
} dataset;

/* NULL if there is no such column. */
const variable *dataset_find(const dataset *data, const char *name);

/* A column that an option names. */
const variable *dataset_named(const dataset *data, const char *option_name, const char *name);

/* The variable of a column of a file's header, or NULL for NO_COLUMN. */
const variable *dataset_column(const dataset *data, size_t file, size_t index);

bool dataset_file_has(const dataset *data, size_t file, const char *name);
size_t dataset_file_of(const dataset *data, size_t row);

/* Whether a row has no value because its file has no such column. */
bool dataset_lacks(const dataset *data, const variable *column, size_t row);

/* The value that a column has wherever it has one; nan if it has several. */
double only_value(const dataset *data, const variable *column);

/* Takes a flag for each row. */
void dataset_keep_rows(dataset *data, const bool *is_kept);

void dataset_free(dataset *data);

static inline bool variable_is(const variable *column, const char *name)
{
    return column && strcmp(column->name, name) == 0;
}

/* t1, as against motor_at_t1. */
static inline bool is_time_of_change(const variable *column)
{
    return column->about.change > 0 && column->about.is_plain;
}

/* One of fd-compare's, such as me_force_ratio. */
static inline bool is_ratio(const variable *column)
{
    return column->about.role == ROLE_COMPARISON && strcmp(column->about.statistic, "ratio") == 0;
}

static inline const char *variable_word(const variable *column, double value)
{
    return column->words.keys.bytes + column->words.entries[(size_t)value].start;
}

/* Ends the tool if the column holds text. It may be NULL. */
void variable_need_numbers(const variable *column);

/* The digits to which a value is shown and selected. */
int digits_shown(double value);

#endif
