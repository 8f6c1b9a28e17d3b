#include "fit/curves.h"

#include <math.h>

/* A table of theory alone has no mean, and its own overlap stands in. */
static size_t default_overlap(const rows *table)
{
    const size_t mean_field = rows_find(table, "mf_overlap"),
                 master = rows_find(table, "me_overlap");
    if (rows_find(table, "overlap_mean") == NO_COLUMN &&
        (mean_field == NO_COLUMN) != (master == NO_COLUMN))
        return mean_field == NO_COLUMN ? master : mean_field;
    return rows_require(table, "overlap_mean",
                        "average the runs with fd-average, or give --column");
}

/* X_mean has its error in X_sem, and so has X. */
static size_t find_sem(const rows *table, const char *name)
{
    const char *suffix = statistic_suffix(name);
    const bool is_mean = suffix && strcmp(suffix, "_mean") == 0;
    char *sem = statistic_name(name, is_mean ? (size_t)(suffix - name) : strlen(name), "sem");
    const size_t index = rows_find(table, sem);
    free(sem);
    return index;
}

/* A table shows that it holds the model, with all the parameters that were set, by its epsilon or
 * by a column that the same tool writes. */
static curve_source source_of(const rows *table, const char *name)
{
    static const struct {
        const char *overlap, *companion;
    } names[OF_ANYTHING] = {[OF_SIMULATION] = {"overlap_mean", "linkers_mean"},
                            [OF_MASTER_EQUATION] = {"me_overlap", "me_force"},
                            [OF_MEAN_FIELD] = {"mf_overlap", "mf_force"}};
    for (curve_source source = 0; source < OF_ANYTHING; source++)
        if (strcmp(name, names[source].overlap) == 0 &&
            (rows_find(table, "epsilon") != NO_COLUMN ||
             rows_find(table, names[source].companion) != NO_COLUMN))
            return source;
    return OF_ANYTHING;
}

curve_layout curve_layout_of(const rows *table, const char *name)
{
    curve_layout layout = {.t = rows_require(table, "t", "a trajectory needs its times")};
    layout.overlap = name ? rows_named(table, "--column", name) : default_overlap(table);
    name = table->columns[layout.overlap].name;
    const char *unit = table->columns[layout.overlap].unit;
    if (unit && strcmp(unit, "nm") != 0)
        warn_at(rows_place(table), name,
                "this is %s%s, but is fitted as an overlap: overlap0 is taken from it, and "
                "fit_tau_glassy means nothing",
                *unit ? "in " : "no length", unit);
    layout.sem = find_sem(table, name);
    layout.inaccuracy = strcmp(name, "me_overlap") == 0 ? rows_find(table, "me_error") : NO_COLUMN;
    layout.is_theory = strncmp(name, "me_", 3) == 0 || strncmp(name, "mf_", 3) == 0;
    layout.source = source_of(table, name);
    return layout;
}

groups curve_keys(rows *table, const curve_layout *layout)
{
    groups set = groups_of_averages(table);
    const bool has_count = rows_find(table, "count") != NO_COLUMN;
    for (size_t i = 0; !has_count && i < layout->t; i++)
        if (table->columns[i].role == ROLE_LABEL && i != layout->overlap && i != layout->sem)
            groups_add_key(&set, i);
    groups_drop_key(&set, layout->t);
    groups_drop_row_numbers(&set);
    return set;
}

curve *curves_read(groups *set, constants *kept, const curve_layout *layout)
{
    rows *table = set->table;
    curve *curves = NULL;
    size_t capacity = 0;
    tally missing = {0};
    while (rows_next(table)) {
        const size_t group = groups_find(set);
        need_memory(FD_RESERVE(curves, capacity, group + 1) && curves);
        curve *one = &curves[group];
        rows_model(table, &one->model);
        one->mixed |= !constants_note(kept, group);

        fd_observation seen = {.t = rows_within(table, layout->t, &fd_up_to_infinity)};
        if (layout->inaccuracy != NO_COLUMN)
            rows_measured(table, layout->inaccuracy, &fd_up_to_infinity, &seen.inaccuracy);
        if (!rows_measured(table, layout->overlap, &fd_finite, &seen.gain) ||
            (layout->sem != NO_COLUMN &&
             !rows_measured(table, layout->sem, &fd_non_negative, &seen.sem))) {
            tally_add(&missing, rows_place(table));
        } else if (seen.t > 0 && isfinite(seen.t) && (layout->sem == NO_COLUMN || seen.sem > 0)) {
            seen.gain -= one->model.overlap0;
            need_memory(FD_RESERVE(one->at, one->capacity, one->count + 1));
            one->at[one->count++] = seen;
        }
    }
    report_missing(&missing, NULL);
    return curves;
}

static int by_time(const void *left, const void *right)
{
    const fd_observation *a = left, *b = right;
    return (a->t > b->t) - (a->t < b->t);
}

const char *curve_order(curve *one)
{
    if (one->count == 0)
        return "no row has a time above 0, a value, and an error above 0 where errors are given";
    if (one->mixed)
        return "its rows differ in their parameters; add those to --by";
    qsort(one->at, one->count, sizeof *one->at, by_time);
    for (size_t i = 1; i < one->count; i++)
        if (one->at[i].t == one->at[i - 1].t)
            return "a time comes twice; average the runs first, or tell the curves apart with --by";
    return NULL;
}
