#include "plot/plan/keys.h"

#include <math.h>

bool is_category(const variable *column)
{
    return column->is_text || variable_is(column, "motor");
}

bool is_measurement(const keys *found, const variable *column)
{
    return could_be_drawn(column) && !list_has(&found->swept, column) &&
           !list_has(&found->fixed, column);
}

static bool follows_from(const variable *column, const variable *leader)
{
    static const char *const pairs[][2] = {{"epsilon", "kd"}, {"v_solution", "concentration"}};
    for (size_t i = 0; i < FD_COUNT(pairs); i++)
        if (strcmp(column->about.quantity, pairs[i][0]) == 0 &&
            strcmp(leader->about.quantity, pairs[i][1]) == 0)
            return leader->about.is_ours && leader->about.change == column->about.change;
    return false;
}

bool is_follower(const dataset *data, const variable *column)
{
    for (const variable *at = data->variables; at < data->variables + data->width; at++) {
        bool follows = follows_from(column, at);
        for (size_t file = 0; file < data->file_count; file++)
            follows &= at->in_file[file] || !column->in_file[file];
        if (follows)
            return true;
    }
    return false;
}

/* A file that lacks the column changes nothing. */
static size_t count_changes(const dataset *data, const variable *column)
{
    size_t changes = 0;
    const double *last = NULL;
    for (size_t file = 0; file < data->file_count; file++) {
        for (size_t row = data->files[file].start; row < data->files[file].end; row++) {
            const double *value = &column->values[row];
            if (isnan(*value) && !column->in_file[file])
                continue;
            changes += last && *value != *last && !(isnan(*value) && isnan(*last));
            last = value;
        }
    }
    return changes;
}

static size_t count_points(const dataset *data, const keys *found)
{
    const variable_list all = list_joined(found->swept, &found->repeats);
    return count_parts(data, &all);
}

static void move_to_followers(keys *found, const variable *key)
{
    list_remove(&found->swept, key);
    list_add(&found->followers, key);
}

static void find_followers(const dataset *data, keys *found)
{
    const variable_list swept = found->swept;
    for (size_t i = 0; i < swept.count; i++) {
        for (size_t j = 0; j < swept.count; j++) {
            const bool follows = follows_from(swept.at[i], swept.at[j]);
            /* A bin of sites has one overlap, and theories are evaluated at that. */
            const bool is_bin = dataset_find(data, "cycles") &&
                                strcmp(swept.at[i]->name, "sites") == 0 &&
                                strcmp(swept.at[j]->name, "overlap") == 0;
            if (follows || is_bin)
                move_to_followers(found, swept.at[i]);
        }
    }
}

/* A protein's name stands for its parameters. */
static void find_named_parameters(const dataset *data, keys *found)
{
    variable_list names = {0};
    for (size_t i = 0; i < found->swept.count; i++)
        if (found->swept.at[i]->is_text && !found->swept.at[i]->about.parameter)
            list_add(&names, found->swept.at[i]);
    const size_t count = names.count > 0 ? count_parts(data, &names) : 0;
    for (size_t i = found->swept.count; count > 0 && i-- > 0;) {
        const variable *key = found->swept.at[i];
        const variable_list both = list_with(names, key);
        if (key->about.role == ROLE_PARAMETER && count_parts(data, &both) == count)
            move_to_followers(found, key);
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
    variable_list set = {0};
    for (size_t file = 0; file < data->file_count; file++) {
        const conditions own = conditions_of(data, file);
        set = list_joined(set, &own.set);
        found.repeats = list_joined(found.repeats, &own.repeats);
    }
    for (const variable *at = data->variables; at < data->variables + data->width; at++)
        if (list_has(&set, at) && !list_has(&found.repeats, at))
            list_add(count_changes(data, at) > 0 ? &found.swept : &found.fixed, at);
    find_followers(data, &found);
    find_named_parameters(data, &found);
    move_outcomes(data, &found);
    sort_by_speed(data, &found.swept);
    return found;
}
