#include "fit/curves.h"

#include <math.h>

#include "io/tally.h"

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
    fd_text sem = {0};
    fd_text_append(&sem, name,
                   suffix && strcmp(suffix, "_mean") == 0 ? (size_t)(suffix - name) : strlen(name));
    fd_text_add(&sem, "_sem");
    need_memory(fd_text_string(&sem) != NULL);
    const size_t index = rows_find(table, sem.bytes);
    fd_text_free(&sem);
    return index;
}

curve_layout curve_layout_of(const rows *table, const char *name)
{
    curve_layout layout = {.t = rows_require(table, "t", "a trajectory needs its times")};
    layout.overlap = name ? rows_named(table, "--column", name) : default_overlap(table);
    layout.sem = find_sem(table, table->columns[layout.overlap].name);
    return layout;
}

groups curve_keys(rows *table, const curve_layout *layout)
{
    const size_t count = rows_find(table, "count");
    groups set = groups_usual(table, count);
    groups_add_key(&set, rows_find(table, "seed"));
    for (size_t i = 0; count == NO_COLUMN && i < layout->t; i++)
        if (table->columns[i].role == ROLE_LABEL && i != layout->overlap && i != layout->sem)
            groups_add_key(&set, i);
    groups_drop_key(&set, layout->t);
    return set;
}

static bool same_physics(const fd_model *a, const fd_model *b)
{
    return a->overlap0 == b->overlap0 && a->odds == b->odds && a->spacing == b->spacing &&
           a->k_tether == b->k_tether && a->eta == b->eta;
}

curve *curves_read(groups *set, const curve_layout *layout)
{
    rows *table = set->table;
    curve *curves = NULL;
    size_t capacity = 0;
    tally missing = {0};
    while (rows_next(table)) {
        const size_t before = groups_count(set), group = groups_find(set);
        need_memory(FD_RESERVE(curves, capacity, group + 1) && curves);
        curve *one = &curves[group];
        fd_model model;
        rows_model(table, &model);
        if (group == before)
            one->model = model;
        one->mixed |= !same_physics(&one->model, &model);

        fd_observation seen = {.t = rows_within(table, layout->t, &fd_up_to_infinity)};
        if (!rows_measured(table, layout->overlap, &fd_finite, &seen.gain) ||
            (layout->sem != NO_COLUMN &&
             !rows_measured(table, layout->sem, &fd_non_negative, &seen.sem))) {
            tally_add(&missing, rows_place(table));
        } else if (seen.t > 0 && isfinite(seen.t) && (layout->sem == NO_COLUMN || seen.sem > 0)) {
            seen.gain -= model.overlap0;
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
