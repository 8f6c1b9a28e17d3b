#include "plot/plan/quantity.h"

#include <stdio.h>

#include "plot/plan/sources.h"
#include "plot/plan/words.h"

static const variable *find_joined(const dataset *data, const char *start, size_t size,
                                   const char *end)
{
    char name[2 * LABEL_SIZE];
    snprintf(name, sizeof name, "%.*s%s", (int)size, start, end);
    return dataset_find(data, name);
}

/* The size of a name without this ending, or its whole size if it ends otherwise. */
static size_t size_before(const char *name, const char *ending)
{
    const size_t size = strlen(name), cut = strlen(ending);
    return size > cut && strcmp(name + size - cut, ending) == 0 ? size - cut : size;
}

static trace trace_of(const dataset *data, const variable *value)
{
    const char *name = value->name;
    const size_t size = size_before(name, "_mean");
    const source *from = value->is_ours ? source_of(name) : NULL;
    trace found = {.value = value, .is_theory = from && from->is_theory};
    const variable *sem = find_joined(data, name, size, "_sem"),
                   *se = find_joined(data, name, size, "_se"),
                   *low = find_joined(data, name, size, "_low"),
                   *high = find_joined(data, name, size, "_high");
    /* Beside force_mean, force_sem is not the error of force. */
    const bool is_beside_mean = !name[size] && find_joined(data, name, size, "_mean");

    if (from && (from->is_theory || sem || se))
        label_add(&found.words, "%s", from->words);
    if ((sem || se) && !is_beside_mean) {
        found.error = sem ? sem : se;
        label_add(&found.words, "%s ± %s",
                  from  ? ""
                  : sem ? "mean"
                        : "value",
                  sem ? "s.e.m." : "s.e.");
    } else if (low && high && !is_beside_mean) {
        found.low = low;
        found.high = high;
        label_add(&found.words, "%s%s", found.is_theory ? ", " : "",
                  dataset_find(data, "infer_loglik") ? "fit, 95% interval" : "low to high");
    }
    return found;
}

bool has_uncertainty(const dataset *data, const variable *column)
{
    const trace found = trace_of(data, column);
    return found.error || found.low;
}

bool is_uncertainty(const dataset *data, const variable *column)
{
    static const char *const endings[] = {"_sem", "_se", "_sd", "_count", "_low", "_high"};
    for (size_t i = 0; i < FD_COUNT(endings); i++) {
        const size_t size = size_before(column->name, endings[i]);
        if (column->name[size] && (find_joined(data, column->name, size, "") ||
                                   find_joined(data, column->name, size, "_mean")))
            return true;
    }
    return false;
}

static void add_trace(quantity *shown, const dataset *data, const variable *value)
{
    for (size_t i = 0; i < shown->count; i++)
        if (shown->traces[i].value == value)
            return;
    if (!value)
        return;
    if (shown->count == MAX_TRACES)
        fail(BAD_USAGE, "-y: a panel takes at most %d columns", MAX_TRACES);
    if (shown->unit && value->unit && strcmp(shown->unit, value->unit) != 0)
        fail(BAD_USAGE, "-y: %s and %s differ in unit; a comma gives each its own panel",
             shown->traces[0].value->name, value->name);
    if (value->unit)
        shown->unit = value->unit;

    const trace added = shown->traces[shown->count++] = trace_of(data, value);
    variable_need_numbers(added.value);
    variable_need_numbers(added.error);
    variable_need_numbers(added.low);
    variable_need_numbers(added.high);
}

static void add_traces(quantity *shown, const dataset *data, const char *name)
{
    add_trace(shown, data, dataset_find(data, name));
    add_trace(shown, data, find_joined(data, name, strlen(name), "_mean"));
    for (const source *from = sources; from->prefix; from++) {
        if (from->quantity && strcmp(from->quantity, name) != 0)
            continue;
        const char *end = from->quantity ? "" : name;
        add_trace(shown, data, find_joined(data, from->prefix, strlen(from->prefix), end));
    }
}

/* Where quantities share a panel, the legend must tell them apart. */
static void name_part(quantity *shown, size_t first)
{
    const label words = words_for(shown->traces[first].value);
    for (trace *at = shown->traces + first; at < shown->traces + shown->count; at++) {
        if (first == 0 && at->is_theory)
            continue;
        label named = at->is_theory ? at->words : words;
        label_join(&named, at->is_theory ? &words : &at->words);
        at->words = named;
    }
    if (first == 0 || !shown->traces[first].is_theory)
        label_join(&shown->words, &words);
}

quantity quantity_find(const dataset *data, const char *name)
{
    quantity shown = {0};
    add_traces(&shown, data, name);
    if (shown.count > 0) {
        shown.words = words_for(shown.traces[0].value);
        return shown;
    }
    for (const char *at = name;; at++) {
        char part[LABEL_SIZE];
        const size_t size = strcspn(at, "+"), first = shown.count;
        snprintf(part, sizeof part, "%.*s", (int)size, at);
        add_traces(&shown, data, part);
        if (shown.count == first)
            return (quantity){0};
        name_part(&shown, first);
        at += size;
        if (*at == '\0')
            return shown;
    }
}
