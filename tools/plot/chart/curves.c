#include "plot/chart/curves.h"

#include <math.h>

#include "plot/chart/sweep_axis.h"
#include "plot/data/words.h"

enum { MAX_POINTS = 80, RUNS_IN_PANEL = 24, MIN_RUNS = 3 };

typedef struct {
    const plan *chosen;
    double *positions; /* the x of each row */
    partition runs;
    bool are_draws;
} drawing;

static curve *add_samples(panel *where, curve kind, mark drawn, const samples *values)
{
    kind.pen.mark = drawn;
    curve *added = panel_add_curve(where, kind);
    for (size_t i = 0; i < values->count; i++) {
        vertex point = values->at[i].point;
        if (!kind.pen.has_errors)
            point.low = point.high = NAN;
        curve_add(added, point);
    }
    return added;
}

/* A theory is repeated beside each run, and may come from two files with different digits. */
static bool is_single_valued(const samples *values)
{
    for (size_t i = 1; i < values->count; i++) {
        const sample *a = &values->at[i - 1], *b = &values->at[i];
        if (a->along == b->along && fabs(a->point.y - b->point.y) > 1e-2 * fabs(a->point.y) + 1e-6)
            return false;
    }
    return true;
}

void add_theory(panel *where, curve kind, const samples *values)
{
    kind.pen.has_errors = false;
    if (!is_single_valued(values)) {
        add_samples(where, kind, DOTS, values);
        return;
    }
    kind.pen.mark = where->x.categories || values->places == 1 ? POINTS : LINE;
    curve *line = panel_add_curve(where, kind);
    for (size_t i = 0; i < values->count; i = samples_place_end(values, i))
        curve_add(line, (vertex){values->at[i].point.x, values->at[i].point.y, NAN, NAN});
}

static mark mark_for_means(const drawing *state, const panel *where, size_t count)
{
    return where->x.categories || !state->chosen->along ? POINTS
           : count > MAX_POINTS                         ? LINE
                                                        : JOINED_POINTS;
}

static void add_summary(const drawing *state, panel *where, curve kind, const samples *values)
{
    label words = {0};
    kind.pen.mark = kind.pen.is_theory && !where->x.categories
                        ? LINE
                        : mark_for_means(state, where, values->places);
    curve *summary = panel_add_curve(where, kind);
    label_add(&words, "%s", summarise(values, state->are_draws, summary));
    label_join(&summary->meaning, &words);
}

static const char *repeats_in_words(const drawing *state)
{
    return state->are_draws                           ? "draws"
           : dataset_find(state->chosen->data, "run") ? "runs"
                                                      : "repeats";
}

/* A count stays as it is from one event to the next. */
static bool moves_in_steps(const drawing *state, const samples *values)
{
    for (size_t i = 0; i < values->count; i++)
        if (values->at[i].point.y != floor(values->at[i].point.y))
            return false;
    return dataset_find(state->chosen->data, "event") != NULL;
}

static void add_trajectories(const drawing *state, panel *where, curve kind, const samples *values,
                             size_t runs)
{
    const size_t share = RUNS_IN_PANEL / state->chosen->series.count;
    const size_t most = share > MIN_RUNS ? share : MIN_RUNS;
    curve single = kind;
    single.pen.mark = FAINT_LINE;
    single.pen.has_errors = false;
    single.meaning = (label){0};
    if (runs > most)
        label_add(&single.meaning, "%zu of %zu %s", most, runs, repeats_in_words(state));
    else
        label_add(&single.meaning, "single %s", repeats_in_words(state));
    add_runs(where, single, values, &state->runs, most);
    /* Only runs that were sampled at the same times have a mean. */
    if (values->count == runs * values->places) {
        add_summary(state, where, kind, values);
        where->curves[where->curve_count - 1].pen.mark = LINE;
    }
}

static void add_repeats(const drawing *state, panel *where, curve kind, const samples *values)
{
    curve single = kind;
    single.pen.has_errors = false;
    single.meaning = (label){0};
    label_add(&single.meaning, "single %s", repeats_in_words(state));
    add_samples(where, single, FAINT_DOTS, values);
    add_summary(state, where, kind, values);
}

/* Values of x that fell where they happened to are a cloud, not a curve. */
static bool is_sweep(const samples *values)
{
    double smallest = INFINITY, largest = 0, least_ratio = INFINITY, greatest_ratio = 0;
    for (size_t i = 1; i < values->count; i++) {
        const double from = values->at[i - 1].along, to = values->at[i].along;
        smallest = fmin(smallest, to - from);
        largest = fmax(largest, to - from);
        if (from > 0) {
            least_ratio = fmin(least_ratio, log(to / from));
            greatest_ratio = fmax(greatest_ratio, log(to / from));
        }
    }
    return largest <= 10 * smallest || (greatest_ratio > 0 && greatest_ratio <= 4 * least_ratio);
}

static void add_measured(const drawing *state, panel *where, curve kind, const samples *values)
{
    const plan *chosen = state->chosen;
    const bool is_on_sweep = !chosen->is_scatter && chosen->along == chosen->x;
    const bool in_time = is_on_sweep && variable_is(chosen->x, "t") && !where->x.categories;
    const bool is_single = values->count == values->places;
    const size_t runs = count_runs(values, &state->runs);
    const bool are_events = in_time && dataset_find(chosen->data, "event");

    if (in_time && runs > 1 && values->count >= 2 * runs)
        add_trajectories(state, where, kind, values, runs);
    else if (are_events)
        add_samples(where, kind, moves_in_steps(state, values) ? STEPS : LINE, values);
    else if (is_on_sweep && values->count >= 3 * values->places)
        add_repeats(state, where, kind, values);
    else if (is_single && (kind.pen.has_errors || in_time || (is_on_sweep && is_sweep(values))))
        add_samples(where, kind, mark_for_means(state, where, values->count), values);
    else
        add_samples(where, kind, kind.pen.has_errors || values->count <= MAX_POINTS ? POINTS : DOTS,
                    values);
}

/* A mean whose error is not known would look like the surest of all, so it gets a hollow symbol. */
static void mark_unknown_errors(panel *where)
{
    const size_t index = where->curve_count - 1;
    curve unsure = where->curves[index];
    if (!unsure.pen.has_errors || unsure.pen.mark == LINE)
        return;
    unsure = (curve){.pen = {.mark = POINTS, .colour = unsure.pen.colour, .lacks_errors = true},
                     .series = unsure.series};
    label_add(&unsure.meaning, "error unknown");
    curve *means = &where->curves[index];
    for (vertex *at = means->at; at < means->at + means->count; at++) {
        if (!isnan(at->y) && isnan(at->low) && isnan(at->high)) {
            curve_add(&unsure, *at);
            at->y = NAN;
        }
    }
    if (unsure.count > 0)
        panel_add_curve(where, unsure);
}

/* A theory from a file that knows nothing of the series belongs to none of them. Its legend says
 * at which defaults it was evaluated. */
static curve curve_of_theory(const plan *chosen, const trace *theory, size_t series,
                             const samples *values)
{
    const dataset *data = chosen->data;
    const trace *first = chosen->quantities[0].traces;
    curve kind = curve_for(theory, series);
    variable_list keys = chosen->series_keys;
    list_remove(&keys, &data->file);
    for (size_t file = 0; file < data->file_count; file++) {
        bool knows_series = !first->is_theory && first->value->in_file[file] &&
                            keys.count < chosen->series_keys.count;
        for (size_t i = 0; i < keys.count; i++)
            knows_series |= keys.at[i]->in_file[file];
        if (theory->value->in_file[file] && knows_series)
            return kind;
    }
    const label defaults = row_in_words(&keys, values->at[0].row);
    label_join(&kind.meaning, &defaults);
    kind.pen.colour = BLACK;
    return kind;
}

static void add_trace(const drawing *state, panel *where, const trace *shown, size_t series)
{
    const plan *chosen = state->chosen;
    samples values = samples_of(chosen, shown, where->facet, series, state->positions);
    if (values.count == 0)
        return;
    if (!shown->is_theory) {
        add_measured(state, where, curve_for(shown, series), &values);
        mark_unknown_errors(where);
    } else if (state->are_draws) {
        add_summary(state, where, curve_for(shown, series), &values);
    } else {
        add_theory(where, curve_of_theory(chosen, shown, series, &values), &values);
    }
    free(values.at);
}

void draw_curves(figure *drawn, const plan *chosen)
{
    const dataset *data = chosen->data;
    drawing state = {.chosen = chosen,
                     .positions = sweep_positions(data, chosen->x),
                     .runs = partition_by(data, &chosen->keys.repeats),
                     .are_draws = list_has(&chosen->keys.repeats, dataset_find(data, "draw"))};
    const axis x = sweep_axis(data, chosen->x, chosen->asked->x_axis);
    drawn->x_categories = x.categories;
    for (panel *where = drawn->panels; where < drawn->panels + drawn->panel_count; where++) {
        const quantity *shown = &chosen->quantities[where->quantity];
        where->x = x;
        for (const trace *at = shown->traces; at < shown->traces + shown->count; at++)
            for (size_t series = 0; series < chosen->series.count; series++)
                add_trace(&state, where, at, series);
    }
    free(state.positions);
    partition_free(&state.runs);
}
