#include "plot/data/dataset.h"

#include "cli/help.h"
#include "cli/ranges.h"
#include "cli/spelling.h"
#include "io/input.h"
#include "io/vocabulary.h"
#include "plot/data/sources.h"
#include "simulate/state/snapshot.h"

const variable *dataset_find(const dataset *data, const char *name)
{
    for (size_t i = 0; i < data->width; i++)
        if (variable_is(&data->variables[i], name))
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

bool dataset_file_has(const dataset *data, size_t file, const char *name)
{
    const variable *column = dataset_find(data, name);
    return column && column->in_file[file];
}

bool dataset_file_is_ours(const dataset *data, size_t file)
{
    for (const variable *at = data->variables; at < data->variables + data->width; at++)
        if (at->in_file[file] &&
            (variable_is(at, "run") || variable_is(at, "count") || source_of(at->name)))
            return true;
    return false;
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

static size_t adopt_column(dataset *data, const char *name)
{
    const variable *known = dataset_find(data, name);
    if (known)
        return (size_t)(known - data->variables);

    fd_term term = {0};
    variable added = {.name = copy_of(name),
                      .is_ours = vocabulary_find(name, &term) != ROLE_LABEL,
                      .parameter = fd_parameter_find(name),
                      .in_file = allocate(data->file_count, sizeof(bool))};
    /* A seed is a name, and has more digits than a double. */
    added.is_text = variable_is(&added, "seed");
    added.unit = added.is_ours && !added.is_text ? term.unit : NULL;
    for (size_t row = 0; row < data->height; row++)
        store(&added, row, NAN);
    need_memory(FD_RESERVE(data->variables, data->capacity, data->width + 1));
    data->variables[data->width] = added;
    return data->width++;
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

static double read_cell(input *source, size_t position, variable *column, size_t row)
{
    const fd_cell cell = fd_reader_number(source->reader, position);
    if (cell.kind == FD_CELL_MISSING)
        return NAN;
    if (cell.kind == FD_CELL_FAULT && !column->is_text)
        input_fail(source);
    if (cell.kind == FD_CELL_TEXT && column->unit)
        fail_not_a_number(input_place(source), column->name, cell.text);
    if (cell.kind == FD_CELL_TEXT && !column->is_text)
        turn_to_text(column, row, input_place(source));
    if (column->unit)
        return cell.value;

    const char *word = fd_reader_label(source->reader, position);
    if (column->is_text)
        return word_number(column, word);
    fd_text_append(&column->spellings, word, strlen(word) + 1);
    return cell.value;
}

static void read_file(dataset *data, const command *one_file, size_t file)
{
    input source;
    input_keep_names();
    input_open(&source, one_file, NULL);
    if (!source.reader)
        fail_with_usage(one_file);
    const size_t width = source.reader->columns.count;
    size_t *targets = allocate(width, sizeof *targets);
    for (size_t i = 0; i < width; i++) {
        targets[i] = adopt_column(data, source.reader->columns.items[i].name);
        data->variables[targets[i]].in_file[file] = true;
    }

    const double name = word_number(&data->file, input_place(&source).file);
    for (; input_next(&source); data->height++) {
        store(&data->file, data->height, name);
        for (size_t i = 0; i < data->width; i++)
            store(&data->variables[i], data->height, NAN);
        for (size_t i = 0; i < width; i++) {
            variable *column = &data->variables[targets[i]];
            column->values[data->height] = read_cell(&source, i, column, data->height);
        }
    }
    if (data->height == dataset_file_start(data, file))
        fail_at((place){input_place(&source).file, 0}, NULL, "the table has no rows to draw");
    data->file_ends[file] = data->height;
    data->file.in_file[file] = true;
    free(targets);
    input_close(&source);
}

static void fill_default(dataset *data, size_t file, variable *column)
{
    const fd_parameter *parameter = column->parameter;
    const char *const *choices = parameter->quantity.range->choices;
    char text[64];
    snprintf(text, sizeof text, "%s_mean", column->name);
    if (dataset_file_has(data, file, text)) /* it was averaged away */
        return;
    fd_print_shortest(text, parameter->initial);
    const double value =
        column->is_text ? word_number(column, choices ? choices[(int)parameter->initial] : text)
                        : parameter->initial;
    for (size_t row = dataset_file_start(data, file); row < data->file_ends[file]; row++)
        column->values[row] = value;
}

static const fd_output *plain_result(const char *name)
{
    static const fd_output binned[] = {{"lifetime", "s"}, {"speed", "nm/s"}};
    const char *suffix = statistic_suffix(name);
    const size_t size = suffix ? (size_t)(suffix - name) : strlen(name);
    for (size_t i = 0; i < FD_ENERGY_COUNT + FD_COUNT(binned); i++) {
        const fd_output *result =
            i < FD_ENERGY_COUNT ? &fd_energy_outputs[i] : &binned[i - FD_ENERGY_COUNT];
        if (strlen(result->name) == size && strncmp(name, result->name, size) == 0)
            return result;
    }
    return NULL;
}

/* Plain words such as work are free for users' labels, which stand left of run and count. Right
 * of those they are our results. */
static void recognise_results(dataset *data)
{
    bool among_results = false;
    for (variable *at = data->variables; at < data->variables + data->width; at++) {
        among_results |= variable_is(at, "run") || variable_is(at, "count");
        if (among_results && !at->is_ours && !at->is_text && plain_result(at->name)) {
            at->is_ours = true;
            at->unit = plain_result(at->name)->unit;
        }
    }
}

/* fd-infer --affinity leaves these plain words beside the two parameters that it made of them. */
static void recognise_affinity(dataset *data)
{
    if (!dataset_find(data, "concentration") || !dataset_find(data, "v_solution") ||
        !dataset_find(data, "epsilon"))
        return;
    for (variable *at = data->variables; at < data->variables + data->width; at++) {
        if (!at->is_text && (variable_is(at, "kd") || variable_is(at, "concentration"))) {
            at->is_ours = true;
            at->unit = "µM";
        }
    }
}

dataset dataset_read(const command *given)
{
    const size_t count = given->file_count > 0 ? given->file_count : 1;
    dataset data = {.file_count = count,
                    .file_ends = allocate(count, sizeof(size_t)),
                    .file = {.name = copy_of("file"),
                             .is_text = true,
                             .in_file = allocate(count, sizeof(bool))}};
    for (size_t file = 0; file < count; file++) {
        command one_file = *given;
        one_file.assignment_count = 0; /* they only select rows, so standard input is still read */
        one_file.files += file;
        one_file.file_count = given->file_count > 0;
        read_file(&data, &one_file, file);
    }
    for (size_t file = 0; file < count; file++)
        for (variable *at = data.variables; at < data.variables + data.width; at++)
            if (at->parameter && !at->in_file[file] && dataset_file_is_ours(&data, file))
                fill_default(&data, file, at);
    recognise_results(&data);
    recognise_affinity(&data);
    return data;
}

static void variable_free(variable *column)
{
    free(column->name);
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
    free(data->file_ends);
}
