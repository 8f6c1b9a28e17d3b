#include "plot/plan/quantity.h"

#include <stdio.h>

#include "plot/data/sources.h"
#include "plot/data/words.h"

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

/* The words for a trace in a panel of several quantities. */
static label words_among_others(const trace *shown)
{
    const label of_quantity = words_for(shown->value);
    label words = shown->is_theory ? shown->words : of_quantity;
    label_join(&words, shown->is_theory ? &of_quantity : &shown->words);
    return words;
}

/* The axis names the first quantity, and any other that is measured. The legend names the rest,
 * and tells measurements apart if there are several. */
static void name_traces(quantity *shown, size_t of_first_quantity)
{
    size_t measured = 0;
    for (size_t i = 0; i < shown->count; i++)
        measured += !shown->traces[i].is_theory;
    shown->words = words_for(shown->traces[0].value);
    for (size_t i = 0; shown->is_joined && i < shown->count; i++) {
        trace *at = &shown->traces[i];
        const label words = words_for(at->value);
        if (i >= of_first_quantity && !at->is_theory)
            label_join(&shown->words, &words);
        if (i >= of_first_quantity || (!at->is_theory && measured > 1))
            at->words = words_among_others(at);
    }
}

quantity quantity_find(const dataset *data, const char *name)
{
    quantity shown = {0};
    add_traces(&shown, data, name); /* a user's name may hold a + */
    size_t of_first_quantity = shown.count;
    for (const char *rest = shown.count > 0 ? NULL : name; rest;) {
        char part[LABEL_SIZE];
        const size_t size = strcspn(rest, "+"), before = shown.count;
        snprintf(part, sizeof part, "%.*s", (int)size, rest);
        add_traces(&shown, data, part);
        if (shown.count == before)
            return (quantity){0};
        if (before == 0)
            of_first_quantity = shown.count;
        rest = rest[size] ? rest + size + 1 : NULL;
    }
    shown.is_joined = shown.count > of_first_quantity;
    name_traces(&shown, of_first_quantity);
    return shown;
}
