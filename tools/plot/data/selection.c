#include "plot/data/selection.h"

#include <math.h>

#include "table/number/number.h"
#include "table/sweep.h"

enum { MAX_VALUES = 1000000 };

/* Numbers are compared at the digits that a legend shows, so that one can be copied from it. */
static const char *spelling_of(double value, char text[FD_NUMBER_SIZE])
{
    fd_print_number(text, value, digits_shown(value));
    return text;
}

static fd_index wanted_values(const variable *column, assignment wanted)
{
    fd_fault fault;
    fd_sweep *sweep = fd_sweep_parse(wanted.values, &fault);
    if (!sweep)
        fail_at(NOWHERE, wanted.name, "%s", fault.cause);
    if (fd_sweep_size(sweep) > MAX_VALUES)
        fail_at(NOWHERE, wanted.name, "a selection takes at most %d values", MAX_VALUES);
    fd_index values = {0};
    for (size_t i = 0; i < fd_sweep_size(sweep); i++) {
        char buffer[FD_NUMBER_SIZE];
        const char *text = fd_sweep_value(sweep, i, buffer);
        double number;
        if (!column->is_text && fd_parse_number(text, &number))
            text = spelling_of(number, buffer);
        need_memory(fd_index_add(&values, text, strlen(text) + 1) != FD_INDEX_NONE);
    }
    fd_sweep_free(sweep);
    return values;
}

void select_rows(dataset *data, assignment wanted)
{
    const variable *column = dataset_named(data, "NAME=VALUES", wanted.name);
    fd_index values = wanted_values(column, wanted);
    bool *is_found = allocate(values.count, sizeof *is_found);
    bool *is_kept = allocate(data->height, sizeof *is_kept);
    size_t found = 0;
    for (size_t row = 0; row < data->height; row++) {
        char buffer[FD_NUMBER_SIZE];
        const double value = column->values[row];
        const char *text = column->is_text && !isnan(value) ? variable_word(column, value)
                                                            : spelling_of(value, buffer);
        const size_t match = fd_index_find(&values, text, strlen(text) + 1);
        if (match != FD_INDEX_NONE && !is_found[match]) {
            is_found[match] = true;
            found++;
        }
        is_kept[row] = match != FD_INDEX_NONE || dataset_lacks(data, column, row);
    }
    dataset_keep_rows(data, is_kept);
    free(is_kept);
    if (found == 0)
        fail(BAD_USAGE, "no row has %s=%s", wanted.name, wanted.values);
    for (size_t i = 0; found < values.count; i++) {
        if (!is_found[i]) {
            warn_at(NOWHERE, wanted.name, "no row has %s%s",
                    values.keys.bytes + values.entries[i].start,
                    values.count - found > 1 ? ", nor some of the other values" : "");
            break;
        }
    }
    free(is_found);
    fd_index_free(&values);
}
