#include "plot/plan/quantity.h"

#include <math.h>
#include <stdio.h>

#include "base/array.h"
#include "plot/data/words.h"

bool trace_is_in(const dataset *data, const trace *shown, size_t file)
{
    return shown->value->in_file[file] &&
           (shown->origin == ANY_ORIGIN || shown->origin == data->files[file].origin);
}

bool quantity_shows(const dataset *data, const quantity *shown, const variable *column, size_t file)
{
    for (const trace *at = shown->traces; at < shown->traces + shown->count; at++)
        if (trace_is_in(data, at, file) &&
            (at->value == column || at->error == column || at->low == column || at->high == column))
            return true;
    return false;
}

void quantity_remove(quantity *shown, size_t index)
{
    shown->count--;
    memmove(shown->traces + index, shown->traces + index + 1,
            (shown->count - index) * sizeof *shown->traces);
}

static const variable *find_joined(const dataset *data, const char *start, const char *middle,
                                   const char *end)
{
    char name[2 * LABEL_SIZE];
    snprintf(name, sizeof name, "%s%s%s", start, middle, end);
    return dataset_find(data, name);
}

static bool has_statistic(const variable *column, const char *name)
{
    return strcmp(column->about.statistic, name) == 0;
}

/* force_sd, for force or force_mean. Beside force_mean, it does not belong to force. */
static const variable *find_beside(const dataset *data, size_t file, const variable *value,
                                   const char *statistic)
{
    char stem[LABEL_SIZE];
    const size_t cut = has_statistic(value, "mean") ? strlen("_mean") : 0;
    snprintf(stem, sizeof stem, "%.*s", (int)(strlen(value->name) - cut), value->name);
    const variable *found = find_joined(data, stem, "_", statistic);
    const size_t data_column = header_data_of(&data->files[file].header, stem);
    return found && found->in_file[file] && !found->is_text &&
                   dataset_column(data, file, data_column) == value
               ? found
               : NULL;
}

/* A standard error is preferred to an interval, and that to a deviation. */
static void find_errors(const dataset *data, size_t file, trace *shown)
{
    const table_header *header = &data->files[file].header;
    if (is_ratio(shown->value))
        shown->divisor =
            dataset_column(data, file, header_data_of(header, shown->value->about.quantity));
    const variable *value = shown->divisor ? shown->divisor : shown->value;
    const variable *error =
        dataset_column(data, file, header_error_of(header, header_find(header, value->name)));
    const variable *low = find_beside(data, file, value, "low"),
                   *high = find_beside(data, file, value, "high"),
                   *sd = find_beside(data, file, value, "sd");
    if (error && !error->is_text) {
        shown->error = error;
    } else if (low && high) {
        shown->low = low;
        shown->high = high;
    } else {
        shown->error = sd ? sd : find_beside(data, file, value, "std");
    }
}

/* 25 for force_q25, if the median is the force's; else nan. */
static double percentile_of(const variable *column, const variable *median)
{
    const char *statistic = column->about.statistic;
    return has_statistic(median, "median") && *statistic == 'q' &&
                   column->about.owner == median->about.owner &&
                   strcmp(column->about.quantity, median->about.quantity) == 0
               ? strtod(statistic + 1, NULL)
               : NAN;
}

/* Two percentiles that lie evenly about a median, as 25 and 75 do, are its band. */
static bool take_band(trace *median, const variable *low, const variable *high)
{
    const double below = percentile_of(low, median->value),
                 above = percentile_of(high, median->value);
    if (!(below < above && fabs(below + above - 100) < 1e-9))
        return false;
    *median = (trace){.value = median->value,
                      .low = low,
                      .high = high,
                      .origin = median->origin,
                      .is_band = true};
    return true;
}

static void find_band(const dataset *data, size_t file, trace *shown)
{
    const variable *end = data->variables + data->width;
    for (const variable *low = data->variables; has_statistic(shown->value, "median") && low < end;
         low++)
        for (const variable *high = data->variables; low->in_file[file] && high < end; high++)
            if (high->in_file[file] && take_band(shown, low, high))
                return;
}

static trace trace_of(const dataset *data, const variable *value, size_t origin)
{
    const column_owner *owner = value->about.owner;
    trace found = {.value = value, .origin = origin, .is_theory = owner && owner->is_theory};
    for (size_t file = 0; file < data->file_count; file++) {
        if ((found.is_theory && !is_ratio(value)) || found.error || found.low ||
            !trace_is_in(data, &found, file))
            continue;
        find_errors(data, file, &found);
        find_band(data, file, &found);
    }
    return found;
}

static void add_trace(quantity *shown, trace added)
{
    const variable *value = added.value;
    for (size_t i = 0; i < shown->count; i++)
        if (shown->traces[i].value == value && shown->traces[i].origin == added.origin)
            return;
    if (shown->unit && value->about.unit && strcmp(shown->unit, value->about.unit) != 0)
        fail(BAD_USAGE, "-y: %s and %s differ in unit; a comma gives each its own panel",
             shown->traces[0].value->name, value->name);
    if (value->about.unit)
        shown->unit = value->about.unit;
    variable_need_numbers(value);
    need_memory(FD_RESERVE(shown->traces, shown->capacity, shown->count + 1));
    shown->traces[shown->count++] = added;
}

static bool origin_has(const dataset *data, size_t origin, const variable *column)
{
    for (size_t file = 0; column && file < data->file_count; file++)
        if (trace_is_in(data, &(trace){.value = column, .origin = origin}, file))
            return true;
    return false;
}

static void add_column(quantity *shown, const dataset *data, const variable *value, size_t origin)
{
    if (origin_has(data, origin, value))
        add_trace(shown, trace_of(data, value, origin));
}

static void add_measured(quantity *shown, const dataset *data, const char *name, size_t origin)
{
    const size_t before = shown->count;
    add_column(shown, data, dataset_find(data, name), origin);
    add_column(shown, data, find_joined(data, name, "_mean", ""), origin);
    const variable *median = find_joined(data, name, "_median", "");
    if (median && (shown->count == before || trace_of(data, median, origin).is_band))
        add_column(shown, data, median, origin);
}

/* A theory that went through fd-average has become its own mean. */
static void add_owned(quantity *shown, const dataset *data, const char *name, size_t origin)
{
    for (const column_owner *from = column_owners; from->prefix; from++) {
        if (from->quantity && strcmp(from->quantity, name) != 0)
            continue;
        const char *rest = from->quantity ? "" : name;
        add_column(shown, data, find_joined(data, from->prefix, rest, ""), origin);
        add_column(shown, data, find_joined(data, from->prefix, rest, "_mean"), origin);
    }
}

static void add_traces(quantity *shown, const dataset *data, const char *name)
{
    const size_t origins = data->names_files ? data->file_count : 1;
    for (size_t i = 0; i < origins; i++)
        add_measured(shown, data, name, data->names_files ? i : ANY_ORIGIN);
    for (size_t i = 0; i < origins; i++)
        add_owned(shown, data, name, data->names_files ? i : ANY_ORIGIN);
}

/* In force_median+force_q5+force_q95, the percentiles are the median's band and no curves. */
static void fold_bands(quantity *shown)
{
    trace *const end = shown->traces + shown->count;
    for (trace *median = shown->traces; median < end; median++)
        for (const trace *low = shown->traces; low < end; low++)
            for (const trace *high = shown->traces; high < end; high++)
                if (low->origin == median->origin && high->origin == median->origin)
                    take_band(median, low->value, high->value);
    for (size_t i = shown->count; i-- > 0;) {
        bool is_edge = false;
        for (const trace *at = shown->traces; at < shown->traces + shown->count; at++)
            is_edge |= at->is_band && at->origin == shown->traces[i].origin &&
                       (at->low == shown->traces[i].value || at->high == shown->traces[i].value);
        if (is_edge)
            quantity_remove(shown, i);
    }
}

static const char *error_in_words(const variable *error)
{
    return has_statistic(error, "sem") || variable_is(error, "fpt_sample_sem") ? "s.e.m."
           : has_statistic(error, "sd") || has_statistic(error, "std")         ? "s.d."
           : has_statistic(error, "se") || has_statistic(error, "stderr")      ? "s.e."
                                                                               : "error";
}

static label marks_in_words(const dataset *data, const trace *shown)
{
    const column_owner *owner = shown->value->about.owner;
    label words = {0};
    if (shown->is_theory) {
        label_add(&words, "%s", owner->words);
    } else if (shown->is_band) {
        label_add(&words, "median, %s%% to %s%%", shown->low->about.statistic + 1,
                  shown->high->about.statistic + 1);
    } else if (shown->error) {
        const char *error = error_in_words(shown->error);
        const bool is_mean = strcmp(error, "s.e.m.") == 0 || strcmp(error, "s.d.") == 0;
        label_add(&words, "%s ± %s", owner ? owner->words : is_mean ? "mean" : "value", error);
    } else if (shown->low) {
        label_add(&words,
                  dataset_find(data, "infer_loglik") ? "fit, 95%% interval" : "low to high");
    }
    return words;
}

/* The quantity alone: the legend says "median". */
static label quantity_in_words(const trace *shown)
{
    variable plain = *shown->value;
    if (shown->is_band && plain.about.is_ours)
        *plain.about.statistic = '\0';
    return words_for(&plain);
}

/* The axis names the first quantity, and any other that is measured. The legend names the rest,
 * and tells the measured ones apart if there are several. */
static void name_traces(quantity *shown, const dataset *data)
{
    const label first = shown->words = quantity_in_words(&shown->traces[0]);
    size_t measured = 0;
    for (size_t i = 0; i < shown->count; i++) {
        const label words = quantity_in_words(&shown->traces[i]);
        bool is_new = !shown->traces[i].is_theory && (i == 0 || shown->is_joined);
        for (size_t j = 0; j < i; j++)
            is_new &= strcmp(quantity_in_words(&shown->traces[j]).plain, words.plain) != 0;
        if (is_new && i > 0)
            label_join(&shown->words, &words);
        measured += is_new;
    }
    for (trace *at = shown->traces; at < shown->traces + shown->count; at++) {
        const label words = quantity_in_words(at);
        const bool is_other = shown->is_joined && strcmp(words.plain, first.plain) != 0;
        at->words = marks_in_words(data, at);

        if (is_other || (!at->is_theory && measured > 1))
            label_join(at->is_theory ? &at->words : &at->name, &words);
    }
}

quantity quantity_find(const dataset *data, const char *name)
{
    quantity shown = {0};
    add_traces(&shown, data, name); /* a user's name may hold a + */
    for (const char *rest = shown.count > 0 ? NULL : name; rest;) {
        char part[LABEL_SIZE];
        const size_t size = strcspn(rest, "+"), before = shown.count;
        snprintf(part, sizeof part, "%.*s", (int)size, rest);
        add_traces(&shown, data, part);
        if (shown.count == before) {
            free(shown.traces);
            return (quantity){0};
        }
        shown.is_joined = before > 0;
        rest = rest[size] ? rest + size + 1 : NULL;
    }
    if (shown.count > 0) {
        fold_bands(&shown);
        name_traces(&shown, data);
    }
    return shown;
}

bool quantity_exists(const dataset *data, const char *name)
{
    const variable *column = dataset_find(data, name);
    const quantity found = column && column->is_text ? (quantity){0} : quantity_find(data, name);
    free(found.traces);
    return found.count > 0;
}
