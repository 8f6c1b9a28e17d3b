#include "plot/chart/sweep_axis.h"

#include <gsl/gsl_sort.h>
#include <math.h>

#include "plot/data/words.h"

/* The most values that stand side by side because one of them is inf. */
enum { FEW_VALUES = 6 };

/* A sweep that spans this factor need only be roughly even in logarithms. With a 0 in it, which a
 * logarithmic axis loses, it must span more. A narrower sweep must be geometric to rounding. */
static const double WIDE_SPAN = 10, WIDE_SPAN_WITH_ZERO = 100, NARROWEST_SPAN = 2;

/* Unevenness in logarithms, as a share of that in the values, for a wide and a narrow sweep. */
static const double ROUGHLY_EVEN = 1.0 / 3, EXACTLY_EVEN = 1e-4, MAX_UNEVENNESS = 2;

/* The size of the largest gap between sorted values over that of the mean gap, less 1. */
static double unevenness(const double *values, size_t count, bool in_logs)
{
    double largest = 0, sum = 0;
    for (size_t i = 1; i < count; i++) {
        const double gap =
            in_logs ? log(values[i]) - log(values[i - 1]) : values[i] - values[i - 1];
        largest = fmax(largest, gap);
        sum += gap;
    }
    return largest * (double)(count - 1) / sum - 1;
}

/* 1,2,4 is geometric, and so is 1,2,5,10,20, but 5,7,10 is not. */
static bool is_geometric(const double *column, size_t size)
{
    double *values = allocate(size, sizeof *values);
    size_t count = 0, distinct = 0;
    bool has_zero = false, has_negative = false;
    for (size_t i = 0; i < size; i++) {
        has_zero |= column[i] == 0;
        has_negative |= column[i] < 0;
        if (column[i] > 0 && isfinite(column[i]) && (count == 0 || column[i] != values[count - 1]))
            values[count++] = column[i];
    }
    gsl_sort(values, 1, count);
    for (size_t i = 0; i < count; i++)
        if (distinct == 0 || values[i] != values[distinct - 1])
            values[distinct++] = values[i];

    bool geometric = false;
    if (distinct >= (has_zero ? 3 : 2) && !has_negative) {
        const double span = values[distinct - 1] / values[0],
                     in_logs = unevenness(values, distinct, true),
                     as_they_are = unevenness(values, distinct, false);
        geometric =
            span >= (has_zero ? WIDE_SPAN_WITH_ZERO : WIDE_SPAN)
                ? distinct == 2 || in_logs < fmin(ROUGHLY_EVEN * as_they_are, MAX_UNEVENNESS)
                : !has_zero && in_logs < EXACTLY_EVEN * as_they_are && span >= NARROWEST_SPAN;
    }
    free(values);
    return geometric;
}

/* A few measurements at 1, 2 and 4 do not change the scale of a simulation's sweep. */
static bool has_geometric_sweep(const dataset *data, const variable *column)
{
    bool has_computed = false, in_computed = false, in_any = false;
    for (size_t i = 0; i < data->file_count; i++) {
        const data_file *file = &data->files[i];
        const bool found = is_geometric(column->values + file->start, file->end - file->start);
        has_computed |= file->is_computed && file->end > file->start + 1;
        in_computed |= file->is_computed && found;
        in_any |= found;
    }
    return has_computed ? in_computed : in_any;
}

/* No scale has room for t = inf, but a few values can stand side by side. */
bool takes_names(const dataset *data, const variable *column)
{
    if (is_category(column))
        return true;
    for (size_t row = 0; row < data->height; row++)
        if (isinf(column->values[row]))
            return count_values(data, column) <= FEW_VALUES;
    return false;
}

static partition categories_of(const dataset *data, const variable *column)
{
    const variable_list alone = {{column}, 1};
    partition parts = partition_by(data, &alone);
    partition_sort(&parts, data, &alone);
    return parts;
}

axis sweep_axis(const dataset *data, const variable *column, axis_request asked)
{
    if (!column)
        return (axis){.name = "x",
                      .asked = {LINEAR, NAN, NAN},
                      .categories = allocate(1, sizeof(label)),
                      .category_count = 1};
    axis made = {.words = words_with_unit(column), .name = column->name, .asked = asked};
    if (takes_names(data, column)) {
        if (asked.scale == LOGARITHMIC || !isnan(asked.low) || !isnan(asked.high))
            fail(BAD_USAGE,
                 "the values of %s stand side by side, with no scale or range; select "
                 "some with %s=VALUES",
                 column->name, column->name);
        partition parts = categories_of(data, column);
        made.categories = allocate(parts.count, sizeof(label));
        made.category_count = parts.count;
        made.asked.scale = LINEAR;
        for (size_t i = 0; i < parts.count; i++)
            made.categories[i] = value_in_words(column, column->values[parts.first_row[i]]);
        partition_free(&parts);
        return made;
    }
    made.is_whole = isnan(asked.low) && isnan(asked.high);
    for (size_t row = 0; row < data->height; row++)
        made.is_whole &= !(column->values[row] > floor(column->values[row]));
    if (asked.scale == ANY_SCALE && has_geometric_sweep(data, column))
        made.asked.scale = LOGARITHMIC;
    return made;
}

double *sweep_positions(const dataset *data, const variable *column)
{
    double *positions = allocate(data->height, sizeof *positions);
    if (column && takes_names(data, column)) {
        partition parts = categories_of(data, column);
        for (size_t row = 0; row < data->height; row++)
            positions[row] = (double)parts.of_row[row];
        partition_free(&parts);
    } else if (column) {
        size_t missing = 0;
        for (size_t row = 0; row < data->height; row++)
            missing += isnan(positions[row] = column->values[row]) != 0;
        if (missing > 0)
            warn_at(NOWHERE, column->name, "missing in %zu of the rows, which are left out",
                    missing);
    }
    return positions;
}
