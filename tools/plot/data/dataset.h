/* All the files, in memory, as one table that has the columns of each. */
#ifndef PLOT_DATA_DATASET_H
#define PLOT_DATA_DATASET_H

#include "base/index.h"
#include "base/text.h"
#include "cli/command.h"
#include "model/model.h"

typedef struct {
    char *name;
    const char *unit; /* NULL unless it is one of ours, and holds numbers */
    bool is_ours;
    const fd_parameter *parameter;
    bool *in_file;

    double *values; /* nan where missing; for text, the number of the word */
    size_t capacity;
    bool is_text;
    fd_index words;
    place first_text;
    fd_text spellings; /* of its numbers, each with a NUL, while text may still follow */
} variable;

typedef struct {
    variable *variables;
    size_t width, capacity, height;
    variable file; /* the name of each row's file */
    size_t file_count;
    size_t *file_ends; /* the row after the last of each file */
} dataset;

dataset dataset_read(const command *given);
void dataset_free(dataset *data);

/* NULL if there is no such column. */
const variable *dataset_find(const dataset *data, const char *name);

/* A column that an option names. */
const variable *dataset_named(const dataset *data, const char *option_name, const char *name);

bool dataset_file_has(const dataset *data, size_t file, const char *name);

/* Whether one of the tools wrote the file, so that parameters it lacks were at their defaults. */
bool dataset_file_is_ours(const dataset *data, size_t file);

static inline size_t dataset_file_start(const dataset *data, size_t file)
{
    return file > 0 ? data->file_ends[file - 1] : 0;
}

static inline bool variable_is(const variable *column, const char *name)
{
    return column && strcmp(column->name, name) == 0;
}

static inline const char *variable_word(const variable *column, double value)
{
    return column->words.keys.bytes + column->words.entries[(size_t)value].start;
}

/* The digits to which a value is shown and selected. */
int digits_shown(double value);

/* Ends the tool if the column holds text. It may be NULL. */
void variable_need_numbers(const variable *column);

#endif
