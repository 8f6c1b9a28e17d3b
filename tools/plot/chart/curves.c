#include "plot/chart/curves.h"

#include <math.h>
#include <stdio.h>

#include "plot/chart/sweep_axis.h"
#include "plot/data/words.h"

enum {
    MAX_POINTS = 80,    /* more means than this are a line, and more single values are dots */
    RUNS_IN_PANEL = 24, /* the trajectories that the series share */
    MIN_RUNS = 3,       /* of each series, however many series there are */
    MIN_REPEATS = 3     /* at a point, on average, for their mean to be drawn */
};

/* One trace in one series of one panel, while it is drawn. */
typedef struct {
    const plan *chosen;
    const partition *runs;
    panel *where;
    const trace *shown;
    size_t series;
    samples values;
} drawing;

static curve new_curve(const drawing *state, const char *words)
{
    return curve_for(state->chosen, state->shown, state->series, words);
}

static size_t file_of(const drawing *state)
{
    return dataset_file_of(state->chosen->data, state->values.at[0].row);
}

static bool file_has(const drawing *state, const char *name)
{
    return dataset_file_has(state->chosen->data, file_of(state), name);
}

static bool are_draws(const drawing *state)
{
    const plan *chosen = state->chosen;
    return file_has(state, "draw") &&
           list_has(&chosen->keys.repeats, dataset_find(chosen->data, "draw"));
}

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
    if (!is_single_valued(values)) {
        kind.pen.has_errors = false;
        add_samples(where, kind, DOTS, values);
        return;
    }
    kind.pen.mark = where->x.categories || values->places == 1 ? POINTS : LINE;
    kind.pen.has_bars = values->places <= MAX_POINTS;
    curve *line = panel_add_curve(where, kind);
    for (size_t i = 0; i < values->count; i = samples_place_end(values, i))
        curve_add(line, values->at[i].point);
}

/* Measurements over a simulation are not joined, so that the only line is the model's. */
static mark mark_for_means(const drawing *state, size_t count)
{
    const dataset *data = state->chosen->data;
    bool has_model = false;
    for (size_t file = 0; file < data->file_count; file++)
        has_model |=
            data->files[file].is_computed && data->files[file].start < data->files[file].end;
    if (state->where->x.categories || !state->chosen->along)
        return POINTS;
    if (count > MAX_POINTS)
        return LINE;
    return has_model && !data->files[file_of(state)].is_computed ? POINTS : JOINED_POINTS;
}

static void add_summary(const drawing *state, mark drawn)
{
    const bool is_theory = state->shown->is_theory;
    curve *summary = panel_add_curve(state->where, new_curve(state, is_theory ? NULL : ""));
    label words = {0};
    summary->pen.mark = drawn;
    label_add(&words, "%s", summarise(&state->values, are_draws(state), summary));
    label_join(&summary->meaning, &words);
}

/* The curve of single values, of which the legend says how many are shown. */
static curve curve_of_repeats(const drawing *state, size_t shown, size_t count)
{
    const char *repeats = are_draws(state) ? "draws" : file_has(state, "run") ? "runs" : "repeats";
    char words[LABEL_SIZE];
    if (shown < count)
        snprintf(words, sizeof words, "%zu of %zu %s", shown, count, repeats);
    else
        snprintf(words, sizeof words, "single %s", repeats);
    return new_curve(state, words);
}

/* A count stays as it is from one event to the next. */
static bool are_whole(const samples *values)
{
    for (size_t i = 0; i < values->count; i++)
        if (values->at[i].point.y != floor(values->at[i].point.y))
            return false;
    return true;
}

static void add_trajectories(const drawing *state, size_t runs)
{
    const size_t share = RUNS_IN_PANEL / state->chosen->series.count;
    const size_t most = share > MIN_RUNS ? share : MIN_RUNS;
    curve single = curve_of_repeats(state, most, runs);
    single.pen.mark = FAINT_LINE;
    add_runs(state->where, single, &state->values, state->runs, most);
    /* Only runs that were sampled at the same times have a mean. */
    if (state->values.count == runs * state->values.places)
        add_summary(state, LINE);
}

static void add_repeats(const drawing *state)
{
    curve single = curve_of_repeats(state, 0, 0);
    single.pen.is_sparse = state->values.count <= MAX_POINTS;
    add_samples(state->where, single, FAINT_DOTS, &state->values);
    add_summary(state, mark_for_means(state, state->values.places));
}

/* Values of x that fell where they happened to are a cloud, not a curve. */
static bool is_sweep(const samples *values)
{
    enum { MAX_STEP_RATIO = 10, MAX_LOG_STEP_RATIO = 4 }; /* of the longest step to the shortest */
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
    return largest <= MAX_STEP_RATIO * smallest ||
           (greatest_ratio > 0 && greatest_ratio <= MAX_LOG_STEP_RATIO * least_ratio);
}

static void add_measured(const drawing *state)
{
    const plan *chosen = state->chosen;
    const samples *values = &state->values;
    panel *where = state->where;
    const curve kind = new_curve(state, NULL);
    const bool is_on_sweep = !chosen->is_scatter && chosen->along == chosen->x;
    const bool in_time = is_on_sweep && variable_is(chosen->x, "t") && !where->x.categories;
    const bool is_single = values->count == values->places;
    /* A mean of values that have errors would lose those, but draws are meant to be summed up. */
    const bool may_average = !kind.pen.has_errors || are_draws(state);
    const size_t runs = count_runs(values, state->runs);

    if (in_time && may_average && runs > 1 && values->count >= 2 * runs)
        add_trajectories(state, runs);
    else if (in_time && file_has(state, "event"))
        add_samples(where, kind, are_whole(values) ? STEPS : LINE, values);
    else if (is_on_sweep && may_average && values->count >= MIN_REPEATS * values->places)
        add_repeats(state);
    else if (is_single && state->shown->is_band && chosen->along && !where->x.categories &&
             values->count > 1)
        add_samples(where, kind, LINE, values);
    else if (is_single && (kind.pen.has_errors || in_time || (is_on_sweep && is_sweep(values))))
        add_samples(where, kind, mark_for_means(state, values->count), values);
    else
        add_samples(where, kind, kind.pen.has_errors || values->count <= MAX_POINTS ? POINTS : DOTS,
                    values);
}

/* A mean whose error is not known would look like the surest of all, so it gets a hollow symbol. */
static void mark_unknown_errors(const drawing *state)
{
    curve *means = &state->where->curves[state->where->curve_count - 1];
    if (!means->pen.has_errors || means->pen.mark == LINE)
        return;
    curve unsure = new_curve(state, "error unknown");
    unsure.pen.mark = POINTS;
    unsure.pen.lacks_errors = true;
    for (vertex *at = means->at; at < means->at + means->count; at++) {
        if (!isnan(at->y) && isnan(at->low) && isnan(at->high)) {
            curve_add(&unsure, *at);
            at->y = NAN;
        }
    }
    if (unsure.count > 0)
        panel_add_curve(state->where, unsure);
}

/* A theory from a file that knows nothing of the series belongs to none of them. Its legend says
 * at which defaults it was evaluated. */
static curve curve_of_theory(const drawing *state)
{
    const dataset *data = state->chosen->data;
    const variable_list *keys = &state->chosen->series_keys;
    curve kind = new_curve(state, NULL);
    for (size_t file = 0; file < data->file_count; file++)
        for (size_t i = 0; i < keys->count; i++)
            if (trace_is_in(data, state->shown, file) && keys->at[i]->in_file[file])
                return kind;
    const label defaults = row_in_words(data, keys, state->values.at[0].row);
    label_join(&kind.meaning, &defaults);
    kind.pen.colour = BLACK;
    return kind;
}

static void add_trace(drawing *state, const double *positions)
{
    state->values =
        samples_of(state->chosen, state->shown, state->where->facet, state->series, positions);
    if (state->values.count == 0)
        return;
    if (!state->shown->is_theory) {
        add_measured(state);
        mark_unknown_errors(state);
    } else if (are_draws(state)) {
        add_summary(state, state->where->x.categories ? POINTS : LINE);
    } else {
        add_theory(state->where, curve_of_theory(state), &state->values);
    }
    free(state->values.at);
}

/* Whose values a column holds: "mean field", "simulation" or "data". */
static const char *owner_in_words(const dataset *data, const variable *column)
{
    bool is_computed = true;
    for (size_t file = 0; file < data->file_count; file++)
        is_computed &= !column->in_file[file] || data->files[file].is_computed;
    return column->about.owner ? column->about.owner->words : is_computed ? "simulation" : "data";
}

static label words_with_owner(const dataset *data, const variable *column)
{
    label words = words_for(column);
    label_add(&words, ", %s", owner_in_words(data, column));
    add_unit(&words, column->about.unit);
    return words;
}

/* With one force against another, each axis says whose it is. */
static void name_owners(panel *where, const plan *chosen, const quantity *shown)
{
    const dataset *data = chosen->data;
    const variable *x = chosen->x, *y = shown->traces[0].value;
    const bool are_alike =
        x && x->about.owner != y->about.owner && strcmp(x->about.quantity, y->about.quantity) == 0;
    if (are_alike || (x && x->about.role == ROLE_THEORY))
        where->x.words = words_with_owner(data, x);
    if (are_alike && shown->count == 1)
        where->y.words = words_with_owner(data, y);
}

void draw_curves(figure *drawn, const plan *chosen)
{
    const dataset *data = chosen->data;
    double *positions = sweep_positions(data, chosen->x);
    partition runs = partition_by(data, &chosen->keys.repeats);
    const axis x = sweep_axis(data, chosen->x, chosen->asked->x_axis);
    drawn->x_categories = x.categories;
    for (panel *where = drawn->panels; where < drawn->panels + drawn->panel_count; where++) {
        const quantity *shown = &chosen->quantities[where->quantity];
        where->x = x;
        name_owners(where, chosen, shown);
        for (const trace *at = shown->traces; at < shown->traces + shown->count; at++)
            for (size_t series = 0; series < chosen->series.count; series++)
                add_trace(&(drawing){chosen, &runs, where, at, series, {0}}, positions);
    }
    free(positions);
    partition_free(&runs);
}
