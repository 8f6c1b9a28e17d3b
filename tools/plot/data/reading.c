#include "plot/data/reading.h"

#include <strings.h>

#include "cli/help.h"
#include "cli/ranges.h"
#include "columns/statistic.h"
#include "plot/data/heading.h"
#include "plot/label.h"

/* Where the cells of a file's column go. */
typedef struct {
    size_t variable;
    double factor; /* from the file's unit to the variable's */
} target;

static char *copy_of(const char *text)
{
    char *copy = strdup(text);
    need_memory(copy != NULL);
    return copy;
}

static double word_number(variable *column, const char *word)
{
    const size_t number = fd_index_add(&column->words, word, strlen(word) + 1);
    need_memory(number != FD_INDEX_NONE);
    return (double)number;
}

static void store(variable *column, size_t row, double value)
{
    need_memory(FD_RESERVE(column->values, column->capacity, row + 1));
    column->values[row] = value;
}

static size_t add_variable(dataset *data, const char *name, const char *unit)
{
    variable added = {.name = copy_of(name),
                      .about = column_describe(name),
                      .in_file = allocate(data->file_count, sizeof(bool))};
    snprintf(added.own_unit, sizeof added.own_unit, "%s", unit);
    /* A seed is a name, and has more digits than a double. */
    added.is_text = variable_is(&added, "seed");
    for (size_t row = 0; row < data->height; row++)
        store(&added, row, NAN);
    need_memory(FD_RESERVE(data->variables, data->capacity, data->width + 1));
    data->variables[data->width] = added;
    return data->width++;
}

static const char *unit_of(const variable *column)
{
    return column->about.unit ? column->about.unit : column->own_unit;
}

/* The variable of an earlier file that has this name and a unit of the same kind, or else a new
 * one. If it has no unit yet, it takes the one wanted. Any case of letters will do, but T is not t.
 */
static target adopt(dataset *data, size_t file, const char *name, const heading *given,
                    const char *wanted)
{
    bool is_taken = false;
    for (size_t i = 0; i < data->width; i++) {
        variable *known = &data->variables[i];
        if (strcasecmp(known->name, name) != 0 || (strlen(name) == 1 && *known->name != *name))
            continue;
        const bool has_unit = *unit_of(known) != '\0';
        const double factor = conversion_factor(given->unit, has_unit ? unit_of(known) : wanted);
        if (factor != 0 && !known->in_file[file]) {
            if (!has_unit)
                snprintf(known->own_unit, sizeof known->own_unit, "%s", wanted);
            return (target){i, factor};
        }
        is_taken |= variable_is(known, name);
    }
    const double factor = conversion_factor(given->unit, wanted);
    if (!is_taken && factor != 0)
        return (target){add_variable(data, name, wanted), factor};
    /* With its unit in its name, it cannot be taken for the other. */
    const variable *same = dataset_find(data, given->typed);
    if (same && variable_is(same, given->typed) && !same->in_file[file])
        return (target){(size_t)(same - data->variables), 1};
    return (target){add_variable(data, given->typed, ""), 1};
}

/* Among several files, a plain word such as concentration is converted to our unit. */
static target adopt_values(dataset *data, size_t file, const heading *given)
{
    const column_description ours =
        data->file_count > 1 ? column_describe_as_ours(given->name) : column_describe(given->name);
    if (ours.unit && ours.change == 0)
        return adopt(data, file, ours.name, given, *given->unit != '\0' ? ours.unit : "");

    /* velocity_mean shares an axis with the Velocity of an earlier file, and so takes its unit. */
    const size_t size = strlen(ours.quantity);
    for (const variable *at = data->variables; at < data->variables + data->width; at++) {
        if (size > 1 && !ours.is_ours && !at->in_file[file] && !at->about.is_ours &&
            strcasecmp(at->about.quantity, ours.quantity) == 0) {
            char name[LABEL_SIZE], unit[FD_NAME_SIZE];
            snprintf(name, sizeof name, "%s%s", at->about.quantity, given->name + size);
            snprintf(unit, sizeof unit, "%s", *at->own_unit != '\0' ? at->own_unit : given->unit);
            return adopt(data, file, name, given, unit);
        }
    }
    return adopt(data, file, given->name, given, given->unit);
}

/* An error takes the name and the unit of its measurement. */
static target adopt_errors(dataset *data, size_t file, const heading *given, const variable *values)
{
    const bool is_mean = strcmp(values->about.statistic, "mean") == 0;
    char *name = statistic_name(
        values->name, strlen(values->name) - (is_mean ? strlen("_mean") : 0), given->statistic);
    char unit[FD_NAME_SIZE];
    snprintf(unit, sizeof unit, "%s", unit_of(values));
    const target found = adopt(data, file, name, given, unit);
    free(name);
    return found;
}

/* Returns the name under which the file now has the column. */
static const char *enter(dataset *data, size_t file, target found, const char *typed)
{
    variable *column = &data->variables[found.variable];
    column->in_file[file] = true;
    need_memory(fd_index_add(&column->headings, typed, strlen(typed) + 1) != FD_INDEX_NONE);
    return column->name;
}

/* The caller frees the list, which has a target for each column. */
static target *adopt_header(dataset *data, size_t file, const input *source)
{
    const fd_columns *columns = &source->reader->columns;
    heading *headings = headings_of(source, data->file_count > 1);
    target *targets = allocate(columns->count, sizeof *targets);
    const char **names = allocate(columns->count, sizeof *names);
    for (size_t i = 0; i < columns->count; i++) {
        if (headings[i].error_of != NO_COLUMN)
            continue;
        targets[i] = adopt_values(data, file, &headings[i]);
        names[i] = enter(data, file, targets[i], headings[i].typed);
    }
    for (size_t i = 0; i < columns->count; i++) {
        const size_t of = headings[i].error_of;
        if (of == NO_COLUMN)
            continue;
        targets[i] = adopt_errors(data, file, &headings[i], dataset_find(data, names[of]));
        if (*headings[i].unit == '\0') /* then it has the unit of its measurement */
            targets[i].factor = targets[of].factor * columns->items[of].factor;
        targets[i].factor /= columns->items[i].factor; /* which the reader applies itself */
        names[i] = enter(data, file, targets[i], headings[i].typed);
    }
    data->files[file].header = header_describe(names, columns->count);
    for (size_t i = 0; i < columns->count; i++) {
        free(headings[i].typed);
        free(headings[i].name);
    }
    free(headings);
    free((void *)names);
    return targets;
}

/* The numbers so far become the words that were typed: 007 must match a later 007. */
static void turn_to_text(variable *column, size_t height, place at)
{
    column->is_text = true;
    column->first_text = at;
    const char *word = fd_text_string(&column->spellings);
    need_memory(word != NULL);
    for (size_t row = 0; row < height; row++) {
        if (isnan(column->values[row]))
            continue;
        column->values[row] = word_number(column, word);
        word += strlen(word) + 1;
    }
}

static double read_cell(input *source, size_t position, double factor, variable *column, size_t row)
{
    const fd_cell cell = fd_reader_number(source->reader, position);
    const bool needs_numbers = source->reader->columns.items[position].unit && !column->is_text;
    if (cell.kind == FD_CELL_MISSING)
        return NAN;
    if (cell.kind == FD_CELL_FAULT && !column->is_text)
        input_fail(source);
    if (cell.kind == FD_CELL_TEXT && needs_numbers)
        fail_not_a_number(input_place(source), column->name, cell.text);
    if (cell.kind == FD_CELL_TEXT && !column->is_text)
        turn_to_text(column, row, input_place(source));

    /* 300 nM must equal the 0.3 µM of another file. */
    const double value = factor == 1 ? cell.value : fd_round(factor * cell.value, 15);
    if (needs_numbers)
        return value;
    const char *word = fd_reader_label(source->reader, position);
    if (column->is_text)
        return word_number(column, word);
    fd_text_append(&column->spellings, word, strlen(word) + 1);
    return value;
}

static void read_file(dataset *data, const command *one_file, size_t file)
{
    input source;
    input_open(&source, one_file, NULL);
    if (!source.reader)
        fail_with_usage(one_file);
    data_file *about = &data->files[file];
    *about = (data_file){.name = input_place(&source).file, .start = data->height, .origin = file};
    target *targets = adopt_header(data, file, &source);

    const double name = word_number(&data->file, about->name);
    for (; input_next(&source); data->height++) {
        store(&data->file, data->height, name);
        for (size_t i = 0; i < data->width; i++)
            store(&data->variables[i], data->height, NAN);
        for (size_t i = 0; i < about->header.count; i++) {
            variable *column = &data->variables[targets[i].variable];
            column->values[data->height] =
                read_cell(&source, i, targets[i].factor, column, data->height);
        }
    }
    if (data->height == about->start)
        fail_at((place){about->name, 0}, NULL, "the table has no rows to draw");
    about->end = data->height;
    data->file.in_file[file] = true;
    free(targets);
    input_close(&source);
}

/* Measurements may have been through fd-average too, but they name nothing of the model. */
static bool is_computed(const table_header *header)
{
    for (const header_column *at = header->at; at < header->at + header->count; at++)
        if (at->about.parameter || at->about.owner)
            return header->is_ours;
    const bool is_summary_of_comparison = header_find(header, "worst_error") != NO_COLUMN;
    return header->is_computed || is_summary_of_comparison;
}

/* A plain word that is ours in one file is ours in all, unless it holds text. */
static void describe_variables(dataset *data, size_t file)
{
    const table_header *header = &data->files[file].header;
    for (size_t i = 0; i < header->count; i++) {
        variable *column = &data->variables[dataset_column(data, file, i) - data->variables];
        const column_description *about = &header->at[i].about;
        const bool has_other_unit =
            about->unit && *column->own_unit != '\0' && strcmp(column->own_unit, about->unit) != 0;
        if (!column->about.is_ours && !column->is_text && !has_other_unit)
            column->about = *about;
    }
}

static void fill_default(dataset *data, size_t file, variable *column)
{
    const fd_parameter *parameter = column->about.parameter;
    const char *const *choices = parameter->quantity.range->choices;
    if (header_data_of(&data->files[file].header, column->name) != NO_COLUMN)
        return; /* it is there, or was averaged away */
    char text[FD_NUMBER_SIZE];
    fd_print_shortest(text, parameter->initial);
    const double value =
        column->is_text ? word_number(column, choices ? choices[(int)parameter->initial] : text)
                        : parameter->initial;
    for (size_t row = data->files[file].start; row < data->files[file].end; row++)
        column->values[row] = value;
}

dataset dataset_read(const command *given)
{
    const size_t count = given->file_count > 0 ? given->file_count : 1;
    dataset data = {.file_count = count,
                    .files = allocate(count, sizeof(data_file)),
                    .file = {.name = copy_of("file"),
                             .is_text = true,
                             .in_file = allocate(count, sizeof(bool))}};
    input_use_units_below();
    /* The t_ms or force_nN of a single file is drawn as it stands. Among several it is converted.
     */
    static const char *const converted[] = {"force", NULL};
    if (count == 1)
        input_keep_names();
    else
        columns_claim(converted);
    for (size_t file = 0; file < count; file++) {
        command one_file = *given;
        one_file.files += file;
        one_file.file_count = given->file_count > 0;
        one_file.assignment_count = 0;
        read_file(&data, &one_file, file);
    }
    for (size_t file = 0; file < count; file++) {
        data.files[file].is_computed = is_computed(&data.files[file].header);
        describe_variables(&data, file);
        for (variable *at = data.variables; at < data.variables + data.width; at++)
            if (at->about.parameter && data.files[file].is_computed)
                fill_default(&data, file, at);
    }
    return data;
}
