#include "plot/plan/keys.h"

#include <math.h>

#include "io/vocabulary.h"
#include "plot/data/sources.h"
#include "plot/plan/quantity.h"

static bool is_one_of(const variable *column, const char *const *names)
{
    while (*names && !variable_is(column, *names))
        names++;
    return *names != NULL;
}

#define IS_ONE_OF(column, ...) is_one_of(column, (const char *const[]){__VA_ARGS__, NULL})

bool is_category(const variable *column)
{
    return column->is_text || variable_is(column, "motor");
}

bool is_measurement(const dataset *data, const keys *found, const variable *column)
{
    return !column->is_text && !list_has(&found->swept, column) &&
           !list_has(&found->fixed, column) && !is_uncertainty(data, column) &&
           !IS_ONE_OF(column, "run", "draw", "count", "cycles", "censored", "infer_events",
                      "infer_loglik", "infer_p", "me_error");
}

/* A file that lacks the column changes nothing. */
static size_t count_changes(const dataset *data, const variable *column)
{
    size_t changes = 0;
    const double *last = NULL;
    for (size_t file = 0; file < data->file_count; file++) {
        for (size_t row = dataset_file_start(data, file); row < data->file_ends[file]; row++) {
            const double *value = &column->values[row];
            if (isnan(*value) && !column->in_file[file])
                continue;
            changes += last && *value != *last && !(isnan(*value) && isnan(*last));
            last = value;
        }
    }
    return changes;
}

static bool is_affinity(const variable *column)
{
    return column->is_ours && IS_ONE_OF(column, "kd", "concentration");
}

static bool is_set(const dataset *data, const variable *column)
{
    if (has_uncertainty(data, column) || (column->is_ours && IS_ONE_OF(column, "event", "kind")))
        return column->is_text && !dataset_find(data, "run");
    if (variable_is(column, "t")) /* a cycle starts when it happens to */
        return !dataset_find(data, "t_locked");
    /* A run's overlap is a result. A theory of cycles or locks is evaluated at one. */
    if (IS_ONE_OF(column, "overlap", "sites"))
        return !dataset_find(data, "run") && column + 1 < data->variables + data->width &&
               !dataset_find(data, "mf_overlap") && !dataset_find(data, "me_overlap");
    return column->parameter || column->is_text || is_affinity(column) ||
           IS_ONE_OF(column, "load", "linkers0");
}

static bool is_repeat(const dataset *data, const variable *column)
{
    return IS_ONE_OF(column, "run", "draw") ||
           (variable_is(column, "seed") && dataset_find(data, "run")) ||
           (column->is_text && count_values(data, column) > MAX_SERIES &&
            !dataset_find(data, "count"));
}

static size_t count_points(const dataset *data, const keys *found)
{
    const variable_list all = list_joined(found->swept, &found->repeats);
    return count_parts(data, &all);
}

/* In a table of the user's, the columns that were set come first. They are taken until they tell
 * the rows apart, but a column whose values hardly ever repeat was measured. */
static void add_own_keys(const dataset *data, keys *found)
{
    const variable *end = data->variables + data->width;
    size_t left = 0;
    for (const variable *at = data->variables; at < end; at++)
        left += is_measurement(data, found, at);
    for (const variable *at = data->variables; at < end && left > 1; at++) {
        if (!is_measurement(data, found, at))
            continue;
        if (at->is_ours || statistic_suffix(at->name) || has_uncertainty(data, at))
            return;
        const size_t values = count_values(data, at);
        if (values > 1 && (count_points(data, found) == data->height ||
                           (found->swept.count > 0 && 2 * values > data->height)))
            return;
        list_add(values > 1 ? &found->swept : &found->fixed, at);
        left--;
    }
}

/* Takes a column out of the sweep if it only follows another, that is swept. */
static void drop_follower(const dataset *data, keys *found, const char *leader_name,
                          const char *follower_name)
{
    const variable *leader = dataset_find(data, leader_name);
    if (leader && leader->is_ours && list_has(&found->swept, leader))
        list_remove(&found->swept, dataset_find(data, follower_name));
}

/* A protein's name stands for its parameters. */
static void drop_named(const dataset *data, keys *found)
{
    variable_list names = {0};
    for (size_t i = 0; i < found->swept.count; i++)
        if (found->swept.at[i]->is_text && !found->swept.at[i]->parameter)
            list_add(&names, found->swept.at[i]);
    const size_t count = names.count > 0 ? count_parts(data, &names) : 0;
    for (size_t i = found->swept.count; count > 0 && i-- > 0;) {
        const variable *key = found->swept.at[i];
        variable_list both = names;
        list_add(&both, key);
        if ((key->parameter || is_affinity(key)) && count_parts(data, &both) == count)
            list_remove(&found->swept, key);
    }
}

/* A column was not swept if the others tell the points apart and it has a new value at most of
 * them, or in each draw. The best epsilon of each tether is one such. */
static void move_outcomes(const dataset *data, keys *found)
{
    if (found->swept.count + found->repeats.count < 2)
        return;
    const size_t points = count_points(data, found);
    const bool has_draws = list_has(&found->repeats, dataset_find(data, "draw"));
    for (size_t i = found->swept.count; i-- > 0;) {
        const variable *key = found->swept.at[i];
        if (key->is_text || variable_is(key, "t") || variable_is(key, "load") ||
            (!has_draws && 2 * count_values(data, key) <= points))
            continue;
        keys without = *found;
        list_remove(&without.swept, key);
        if ((has_draws || without.swept.count > 0) && count_points(data, &without) == points) {
            *found = without;
            list_add(&found->outcomes, key);
        }
    }
}

static void sort_by_speed(const dataset *data, variable_list *swept)
{
    size_t changes[MAX_LISTED];
    for (size_t i = 0; i < swept->count; i++) {
        const variable *key = swept->at[i];
        const size_t speed = count_changes(data, key);
        size_t j = i;
        for (; j > 0 && changes[j - 1] > speed; j--) {
            changes[j] = changes[j - 1];
            swept->at[j] = swept->at[j - 1];
        }
        changes[j] = speed;
        swept->at[j] = key;
    }
}

keys keys_of(const dataset *data)
{
    keys found = {0};
    for (const variable *at = data->variables; at < data->variables + data->width; at++) {
        if (is_repeat(data, at)) {
            /* A name for each row says nothing of what repeats. */
            if (!at->is_text || count_values(data, at) < data->height)
                list_add(&found.repeats, at);
        } else if (is_set(data, at)) {
            list_add(count_changes(data, at) > 0 ? &found.swept : &found.fixed, at);
        }
    }
    /* A bin of sites has one overlap, and theories are evaluated at that. */
    if (dataset_find(data, "cycles"))
        drop_follower(data, &found, "overlap", "sites");
    drop_follower(data, &found, "concentration", "v_solution");
    drop_follower(data, &found, "kd", "epsilon");
    add_own_keys(data, &found);
    drop_named(data, &found);
    move_outcomes(data, &found);
    sort_by_speed(data, &found.swept);
    return found;
}
