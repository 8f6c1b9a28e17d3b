#include "fit/curves.h"

#include <math.h>

#include "model/changes.h"

/* The overlap of the table's only theory; else NO_COLUMN. */
static size_t overlap_of_theory(const table_header *header)
{
    size_t found = NO_COLUMN, count = 0;
    for (size_t i = 0; i < header->count; i++) {
        const column_description *about = &header->at[i].about;
        if (about->role == ROLE_THEORY && strcmp(about->quantity, "overlap") == 0 &&
            about->statistic[0] == '\0') {
            found = i;
            count++;
        }
    }
    return count == 1 ? found : NO_COLUMN;
}

/* Without a mean, a theory stands in, or else a measured overlap that is not of single runs. */
static size_t default_overlap(const rows *table)
{
    const size_t theory = overlap_of_theory(&table->header), own = rows_find(table, "overlap");
    const bool has_mean = rows_find(table, "overlap_mean") != NO_COLUMN;
    if (!has_mean && theory != NO_COLUMN) {
        if (own != NO_COLUMN)
            warn_at(rows_place(table), "overlap",
                    "this is not fitted, but %s is; to choose, give --column",
                    table->columns[theory].name);
        return theory;
    }
    if (!has_mean && own != NO_COLUMN && table->header.divider == NO_COLUMN)
        return own;
    return rows_require(table, "overlap_mean",
                        "average the runs with fd-average, or give --column");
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

curve_layout curve_layout_of(rows *table, const char *name)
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
    layout.sem = header_error_of(&table->header, layout.overlap);
    layout.inaccuracy = strcmp(name, "me_overlap") == 0 ? rows_find(table, "me_error") : NO_COLUMN;
    layout.is_theory = table->header.at[layout.overlap].about.role == ROLE_THEORY;
    layout.source = source_of(table, name);
    const size_t used[] = {layout.t, layout.overlap, layout.sem, layout.inaccuracy};
    for (size_t i = 0; i < FD_COUNT(used); i++)
        rows_use(table, used[i]);
    return layout;
}

groups curve_keys(rows *table, const curve_layout *layout)
{
    groups set = groups_of_averages(table);
    /* The user's labels left of t are keys whatever their values. For the rest, see conditions.h.
     */
    for (size_t i = 0; i < layout->t; i++)
        if (table->header.at[i].key == KEY_BY_VALUES &&
            table->header.at[i].about.role == ROLE_LABEL && !table->used[i])
            groups_add_key(&set, i);
    groups_drop_key(&set, layout->t);
    groups_drop_row_numbers(&set);
    return set;
}

/* A row as it was read. Its curve is known only after the last row. */
typedef struct {
    size_t group;
    fd_observation seen;
    bool is_usable;
} kept_row;

static kept_row read_row(groups *set, const curve_layout *layout, flagged_rows *missing)
{
    rows *table = set->table;
    kept_row row = {.group = groups_find(set),
                    .seen.t = rows_within(table, layout->t, &fd_up_to_infinity)};
    fd_observation *seen = &row.seen;
    if (layout->inaccuracy != NO_COLUMN)
        rows_measured(table, layout->inaccuracy, &fd_up_to_infinity, &seen->inaccuracy);
    if (!rows_measured(table, layout->overlap, &fd_finite, &seen->gain) ||
        (layout->sem != NO_COLUMN &&
         !rows_measured(table, layout->sem, &fd_non_negative, &seen->sem)))
        flag_row(missing, rows_place(table));
    else
        row.is_usable =
            seen->t > 0 && isfinite(seen->t) && (layout->sem == NO_COLUMN || seen->sem > 0);
    return row;
}

/* A curve of no rows yet, with the parameters that hold from t = 0 to its first change. */
static curve start_curve(const curve *of_group, size_t group, size_t first_row)
{
    curve one = {.group = group, .first_row = first_row, .mixed = of_group->mixed};
    fd_model_at(&of_group->model, 0, &one.model);
    one.change = fd_next_change(&one.model, 0);
    memset(one.model.changes, 0, sizeof one.model.changes);
    return one;
}

static void add_point(curve *one, fd_observation seen)
{
    if (seen.t > one->change) {
        one->is_cut = true;
        return;
    }
    seen.gain -= one->model.overlap0;
    need_memory(FD_RESERVE(one->at, one->capacity, one->count + 1));
    one->at[one->count++] = seen;
}

curves curves_read(groups *set, constants *kept, conditions *own, const curve_layout *layout)
{
    rows *table = set->table;
    curve *of_group = NULL; /* only their models, and whether they are mixed */
    kept_row *read = NULL;
    curve_time *places = NULL;
    size_t count = 0, group_capacity = 0, read_capacity = 0, place_capacity = 0;
    flagged_rows missing = {0};
    for (; rows_next(table); count++) {
        const kept_row row = read_row(set, layout, &missing);
        need_memory(FD_RESERVE(of_group, group_capacity, row.group + 1) && of_group &&
                    FD_RESERVE(read, read_capacity, count + 1) && read &&
                    FD_RESERVE(places, place_capacity, count + 1) && places);
        read[count] = row;
        places[count] = (curve_time){row.group, row.seen.t};
        rows_model(table, &of_group[row.group].model);
        of_group[row.group].mixed |= !constants_note(kept, row.group);
        conditions_note(own);
    }
    report_missing(&missing, NULL);
    conditions_split(own, places);

    curves all = {0};
    for (size_t i = 0; i < count; i++) {
        need_memory(FD_RESERVE(all.at, all.capacity, places[i].curve + 1) && all.at);
        if (places[i].curve == all.count)
            all.at[all.count++] = start_curve(&of_group[read[i].group], read[i].group, i);
        if (read[i].is_usable)
            add_point(&all.at[places[i].curve], read[i].seen);
    }
    free(of_group);
    free(read);
    free(places);
    return all;
}

static int by_time(const void *left, const void *right)
{
    const fd_observation *a = left, *b = right;
    return (a->t > b->t) - (a->t < b->t);
}

const char *curve_order(curve *one)
{
    if (one->mixed)
        return "its rows differ in their parameters; add those to --by";
    if (one->count == 0)
        return one->is_cut ? "no usable row comes before the change"
                           : "no row has a time above 0, a value, and an error above 0 where "
                             "errors are given";
    qsort(one->at, one->count, sizeof *one->at, by_time);
    for (size_t i = 1; i < one->count; i++)
        if (one->at[i].t == one->at[i - 1].t)
            return "a time comes twice; average the runs first, or tell the curves apart with --by";
    return NULL;
}
