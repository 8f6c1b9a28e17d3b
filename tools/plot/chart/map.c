#include "plot/chart/map.h"

#include <gsl/gsl_sort.h>
#include <math.h>

#include "plot/chart/samples.h"
#include "plot/chart/sweep_axis.h"
#include "plot/data/words.h"

/* A finer grid makes a large file, and no better picture. */
enum { MAX_CELLS = 100 };

/* One axis of the grid. Cells meet halfway between the values that were swept. */
typedef struct {
    double *positions; /* of each row */
    double edges[MAX_CELLS + 1];
    size_t count;
} grid_axis;

static size_t distinct_values(const dataset *data, const double *positions, bool is_log,
                              double *values)
{
    size_t count = 0, distinct = 0;
    for (size_t row = 0; row < data->height; row++) {
        values[count] = is_log ? log(positions[row]) : positions[row];
        count += isfinite(values[count]) != 0;
    }
    gsl_sort(values, 1, count);
    for (size_t i = 0; i < count; i++)
        if (distinct == 0 || values[i] != values[distinct - 1])
            values[distinct++] = values[i];
    return distinct;
}

static grid_axis grid_axis_of(const dataset *data, const variable *column, const axis *along)
{
    const bool is_log = along->asked.scale == LOGARITHMIC;
    grid_axis made = {.positions = sweep_positions(data, column)};
    double *values = allocate(data->height, sizeof *values);
    const size_t count = distinct_values(data, made.positions, is_log, values);
    if (count < 2)
        fail(BAD_USAGE, "--map needs two swept columns, and %s has no two values to show",
             column->name);

    const size_t merged = (count + MAX_CELLS - 1) / MAX_CELLS;
    if (merged > 1)
        warn_at(NOWHERE, column->name, "a cell of the map is the mean over %zu of its %zu values",
                merged, count);
    made.edges[0] = 1.5 * values[0] - 0.5 * values[1];
    for (size_t i = merged; i < count; i += merged)
        made.edges[++made.count] = (values[i - 1] + values[i]) / 2;
    made.edges[++made.count] = 1.5 * values[count - 1] - 0.5 * values[count - 2];
    for (size_t i = 0; is_log && i <= made.count; i++)
        made.edges[i] = exp(made.edges[i]);
    free(values);
    return made;
}

/* The count of cells if the row is in none. */
static size_t cell_of(const grid_axis *grid, size_t row)
{
    const double position = grid->positions[row];
    size_t index = position >= grid->edges[0] ? 0 : grid->count;
    while (index < grid->count && position >= grid->edges[index + 1])
        index++;
    return index;
}

static void fill_cells(panel *where, const samples *values, const grid_axis *x, const grid_axis *y)
{
    const size_t size = x->count * y->count;
    double *sums = allocate(size, sizeof *sums), *counts = allocate(size, sizeof *counts);
    size_t outside = 0;
    for (const sample *at = values->at; at < values->at + values->count; at++) {
        const size_t i = cell_of(x, at->row), j = cell_of(y, at->row);
        if (i == x->count || j == y->count) {
            outside++;
        } else if (!isnan(at->point.y)) {
            sums[i * y->count + j] += at->point.y;
            counts[i * y->count + j]++;
        }
    }
    if (outside > 0)
        warn_at(NOWHERE, NULL, "%zu of the rows lie where the axes of the map cannot reach",
                outside);

    where->cells = allocate(size, sizeof *where->cells);
    for (size_t i = 0; i < x->count; i++)
        for (size_t j = 0, at = i * y->count; j < y->count; j++, at++)
            if (counts[at] > 0)
                where->cells[where->cell_count++] =
                    (cell){x->edges[i], x->edges[i + 1], y->edges[j], y->edges[j + 1],
                           sums[at] / counts[at]};
    free(sums);
    free(counts);
}

/* Colours cannot lie over each other, so each measurement and theory has a panel. */
static void give_each_trace_a_panel(figure *drawn, const plan *chosen, const grid_axis *x,
                                    const grid_axis *y)
{
    size_t count = 0;
    for (size_t i = 0; i < drawn->panel_count; i++)
        count += chosen->quantities[drawn->panels[i].quantity].count;
    if (count > MAX_PANELS)
        warn_at(NOWHERE, NULL,
                "only the first %d of the %zu maps are drawn; name one column with -y", MAX_PANELS,
                count);
    count = count > MAX_PANELS ? MAX_PANELS : count;
    panel *const panels = allocate(count, sizeof *panels), *where = panels;
    for (size_t i = 0; i < drawn->panel_count; i++) {
        const quantity *shown = &chosen->quantities[drawn->panels[i].quantity];
        for (const trace *at = shown->traces;
             at < shown->traces + shown->count && where < panels + count; at++, where++) {
            label words = {0};
            *where = drawn->panels[i];
            samples values = samples_of(chosen, at, where->facet, 0, NULL);
            fill_cells(where, &values, x, y);
            const bool is_mean = values.count > where->cell_count;
            if (at->is_theory)
                words = at->words;
            else if (is_mean && !shown->is_joined)
                label_add(&words, "mean");
            else if (shown->count > 1)
                label_add(&words, "%s%s", is_mean ? "mean " : "", at->value->name);
            const label files =
                at->origin == ANY_ORIGIN ? (label){0} : origin_in_words(chosen->data, at->origin);
            label_join(&where->title, &files);
            label_join(&where->title, &words);
            free(values.at);
        }
    }
    free(drawn->panels);
    drawn->panels = panels;
    drawn->panel_count = count;
    drawn->quantity_count = panels[count - 1].quantity + 1;
}

void draw_maps(figure *drawn, const plan *chosen)
{
    const axis across = sweep_axis(chosen->data, chosen->x, chosen->asked->x_axis),
               upward = sweep_axis(chosen->data, chosen->y, chosen->asked->y_axis);
    drawn->x_categories = across.categories;
    drawn->y_categories = upward.categories;
    for (panel *at = drawn->panels; at < drawn->panels + drawn->panel_count; at++) {
        at->colour = at->y;
        at->colour.asked = chosen->asked->colour_axis;
        at->x = across;
        at->y = upward;
    }
    const grid_axis x = grid_axis_of(chosen->data, chosen->x, &across),
                    y = grid_axis_of(chosen->data, chosen->y, &upward);
    give_each_trace_a_panel(drawn, chosen, &x, &y);
    free(x.positions);
    free(y.positions);
}
