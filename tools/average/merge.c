/* Gathers tables that fd-average wrote, as if it had read their runs. */
#include <math.h>

#include "average/gather.h"

typedef enum { MEAN, SD, SEM, COUNT, MIN, MAX, PARTS } part;

static const char *const part_names[PARTS] = {"mean", "sd", "sem", "count", "min", "max"};

/* The columns of one measure. */
typedef struct {
    size_t of[PARTS];
} source;

static const fd_range counts = {FD_INTEGER, 0, 0x1p53, NULL};

static bool is_chosen(const name_list *chosen, const char *name, size_t size)
{
    for (size_t i = 0; i < chosen->count; i++)
        if (strncmp(chosen->at[i], name, size) == 0 && chosen->at[i][size] == '\0')
            return true;
    return chosen->count == 0;
}

static part part_named(const char *suffix)
{
    part found = MEAN;
    while (found < PARTS && strcmp(suffix + 1, part_names[found]) != 0)
        found++;
    return found;
}

/* Called again when a later table brings an X_count. */
static void locate(const summary *totals, source *sources)
{
    rows *table = totals->groups.table;
    for (size_t i = 0; i < totals->measure_count; i++) {
        for (part which = MEAN; which < PARTS; which++) {
            const char *stem = totals->measures[i].name;
            char *name = statistic_name(stem, strlen(stem), part_names[which]);
            sources[i].of[which] =
                which == SD ? rows_require(table, name, "a mean cannot be merged without it")
                            : rows_find(table, name);
            rows_use(table, sources[i].of[which]);
            free(name);
        }
    }
}

static void choose_measures(summary *totals, size_t count_column, const name_list *chosen)
{
    rows *table = totals->groups.table;
    for (size_t i = count_column + 1; i < table->width; i++) {
        const char *name = table->columns[i].name, *suffix = statistic_suffix(name);
        const size_t size = suffix ? (size_t)(suffix - name) : strlen(name);
        if (groups_has_key(&totals->groups, i) || table->columns[i].is_parameter ||
            i == rows_find(table, "t"))
            continue;
        if (!is_chosen(chosen, name, size)) {
            if (suffix)
                rows_use(table, i); /* --columns says that it is left out */
            continue;
        }
        if (suffix && part_named(suffix) == PARTS)
            fail_at(rows_place(table), name,
                    "quantiles cannot be merged: they need the runs themselves");
        if (suffix && part_named(suffix) == MEAN)
            summary_add_measure(totals, name, size);
    }
    if (totals->measure_count < chosen->count)
        fail(BAD_USAGE, "--columns: the table has no X_mean for one of these names");
}

/* Extremes carry over if every measure has them. */
static void choose_extremes(summary *totals, const source *sources)
{
    bool min = totals->measure_count > 0, max = min;
    for (size_t i = 0; i < totals->measure_count; i++) {
        min &= sources[i].of[MIN] != NO_COLUMN;
        max &= sources[i].of[MAX] != NO_COLUMN;
    }
    for (size_t i = 0; i < totals->stat_names.count; i++)
        if (!(totals->stats[i].kind == STAT_MIN ? min : max))
            fail_at(rows_place(totals->groups.table), NULL,
                    "--stats %s: the tables were not written with it", totals->stats[i].name);
    if (totals->stat_names.count == 0)
        summary_want(totals, min && max ? "min,max" : min ? "min" : max ? "max" : NULL);
}

static double optional(rows *table, size_t index)
{
    return index == NO_COLUMN ? NAN : rows_number(table, index).value;
}

/* Adds the mean and spread to `fingerprint` if they are of a kind that chance cannot repeat. */
static void pool(summary *totals, size_t cell, const source *from, double count,
                 fd_text *fingerprint)
{
    rows *table = totals->groups.table;
    const fd_range up_to_count = {FD_INTEGER, 0, count, NULL};
    if (from->of[COUNT] != NO_COLUMN)
        rows_measured(table, from->of[COUNT], &up_to_count, &count);
    if (count == 0)
        return;

    static const fd_range any = {FD_REAL, -INFINITY, INFINITY, NULL};
    const bool opposite_infinities =
        count > 1 && strcmp(rows_label(table, from->of[MEAN]), "nan") == 0;
    const double mean = opposite_infinities ? NAN : rows_within(table, from->of[MEAN], &any);
    const double sd =
        count > 1 && isfinite(mean) ? rows_within(table, from->of[SD], &fd_up_to_infinity) : NAN;
    double sem = from->of[SEM] == NO_COLUMN ? sd / sqrt(count) : NAN;
    if (from->of[SEM] != NO_COLUMN)
        rows_measured(table, from->of[SEM], &fd_up_to_infinity, &sem);
    fd_moments_pool(&totals->moments[cell], (uint64_t)count, mean, sd,
                    optional(table, from->of[MIN]), optional(table, from->of[MAX]));
    fd_clusters_pool(&totals->clusters[cell], count, mean, sem);
    if (sd != 0 && fabs(mean * count - round(mean * count)) > 1e-6)
        fd_text_append(fingerprint, (const char *)(const double[]){mean, sd}, 2 * sizeof(double));
}

/* Averages do not name their runs, but a shard that comes twice repeats its numbers. */
static bool has_come_before(fd_index *seen, size_t group, const fd_text *fingerprint)
{
    const uint64_t key[] = {group, fd_hash(fingerprint->bytes, fingerprint->length)};
    const size_t before = seen->count, number = fd_index_add(seen, (const char *)key, sizeof key);
    need_memory(number != FD_INDEX_NONE && !fingerprint->failed);
    return number < before;
}

/* A key like t or event splits the rows of each run among several averages. Those are correlated,
 * by an amount that they do not show, so a group that joins them again has no error. */
typedef struct {
    groups slices; /* by the keys of that kind that --by leaves out */
    struct {
        size_t first_slice;
        bool is_joined;
    } * of; /* each group */
    size_t group_count, capacity;
    flagged_rows joins;
} slice_watch;

static slice_watch watch_slices(const groups *set, size_t count_column)
{
    rows *table = set->table;
    slice_watch watch = {.slices = groups_by(table, "")};
    for (size_t i = 0; i < table->width; i++) {
        const column_role role = table->columns[i].role;
        const bool is_key = i < count_column || i == rows_find(table, "t");
        if (is_key && (role == ROLE_COORDINATE || is_output(role)) && !groups_has_key(set, i) &&
            i != rows_find(table, "run"))
            groups_add_key(&watch.slices, i);
    }
    return watch;
}

static void enter_slice(slice_watch *watch, size_t group)
{
    const size_t slice = groups_find(&watch->slices);
    need_memory(FD_RESERVE(watch->of, watch->capacity, group + 1));
    if (group == watch->group_count) {
        watch->of[watch->group_count++].first_slice = slice;
    } else if (slice != watch->of[group].first_slice) {
        watch->of[group].is_joined = true;
        flag_row(&watch->joins, rows_place(watch->slices.table));
    }
}

static void close_slices(slice_watch *watch, summary *totals)
{
    const size_t width = totals->measure_count;
    for (size_t cell = 0; cell < watch->group_count * width; cell++)
        if (watch->of[cell / width].is_joined)
            totals->clusters[cell] = (fd_clusters){0};
    if (watch->joins.count > 0)
        warn_at(watch->joins.first, watch->slices.table->columns[watch->slices.keys[0]].name,
                "averages that differ in this may share their runs, so the error of their pool "
                "is nan; give --by when you average the runs themselves");
    groups_free(&watch->slices);
    free(watch->of);
}

void gather_summaries(summary *totals, rows *table, const char *by, const name_list *chosen)
{
    const size_t count_column = rows_require(table, "count", "--merge reads what fd-average wrote");
    totals->groups = by ? groups_by(table, by) : groups_of_averages(table);
    totals->constants = constants_open(&totals->groups);
    choose_measures(totals, count_column, chosen);
    const size_t measures = totals->measure_count;
    source *sources = allocate(measures, sizeof *sources);
    locate(totals, sources);
    choose_extremes(totals, sources);

    slice_watch watch = watch_slices(&totals->groups, count_column);
    fd_index seen = {0};
    fd_text fingerprint = {0};
    flagged_rows repeats = {0};
    for (size_t width = table->width, capacity = 0; rows_next(table); width = table->width) {
        if (table->width != width)
            locate(totals, sources);
        const double count = rows_within(table, count_column, &counts);
        const size_t group = summary_enter(totals, (uint64_t)count);
        need_memory(FD_RESERVE(totals->clusters, capacity, (group + 1) * measures));
        constants_note(&totals->constants, group);
        constants_note_time(&totals->constants, group);
        if (watch.slices.key_count > 0)
            enter_slice(&watch, group);
        fingerprint.length = 0;
        for (size_t i = 0; i < measures; i++)
            pool(totals, group * measures + i, &sources[i], count, &fingerprint);
        if (fingerprint.length > 0 && has_come_before(&seen, group, &fingerprint))
            flag_row(&repeats, rows_place(table));
    }
    report_repeats(&repeats, NULL, "averages");
    close_slices(&watch, totals);
    rows_use(table, rows_find(table, "t")); /* constants_warn speaks of it */
    groups_warn_of_unused(&totals->groups, "--merge keeps only the keys and the averages");
    fd_index_free(&seen);
    fd_text_free(&fingerprint);
    free(sources);
}
