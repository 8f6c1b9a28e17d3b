/* Gathers tables that fd-average wrote, as if it had read their runs. */
#include <math.h>

#include "average/summary.h"

typedef enum { MEAN, SD, SEM, COUNT, MIN, MAX, PARTS } part;

static const char *const suffixes[PARTS] = {"_mean", "_sd", "_sem", "_count", "_min", "_max"};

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
    while (found < PARTS && strcmp(suffix, suffixes[found]) != 0)
        found++;
    return found;
}

/* Called again when a later table brings an X_count. */
static void locate(const summary *totals, source *sources)
{
    const rows *table = totals->groups.table;
    fd_text name = {0};
    for (size_t i = 0; i < totals->measure_count; i++) {
        for (part which = MEAN; which < PARTS; which++) {
            name.length = 0;
            fd_text_add(&name, totals->measures[i].name);
            fd_text_add(&name, suffixes[which]);
            need_memory(fd_text_string(&name) != NULL);
            sources[i].of[which] =
                which == SD ? rows_require(table, name.bytes, "a mean cannot be merged without it")
                            : rows_find(table, name.bytes);
        }
    }
    fd_text_free(&name);
}

static void choose_measures(summary *totals, size_t count_column, const name_list *chosen)
{
    const rows *table = totals->groups.table;
    for (size_t i = count_column + 1; i < table->width; i++) {
        const char *name = table->columns[i].name, *suffix = statistic_suffix(name);
        const size_t size = suffix ? (size_t)(suffix - name) : strlen(name);
        if (groups_has_key(&totals->groups, i) || !is_chosen(chosen, name, size))
            continue;
        if (suffix && part_named(suffix) == PARTS)
            fail_at(rows_place(table), name,
                    "quantiles cannot be merged: they need the runs themselves");
        if (suffix && part_named(suffix) == MEAN)
            summary_add_measure(totals, name, size);
        else if (!suffix)
            warn_at(rows_place(table), name, "this is no average, and is left out");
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
static void pool(rows *table, const source *from, double count, fd_moments *moments,
                 fd_text *fingerprint)
{
    const fd_range up_to_count = {FD_INTEGER, 0, count, NULL};
    if (from->of[COUNT] != NO_COLUMN)
        rows_measured(table, from->of[COUNT], &up_to_count, &count);
    if (count == 0)
        return;

    static const fd_range any = {FD_REAL, -INFINITY, INFINITY, NULL};
    const double mean = rows_within(table, from->of[MEAN], &any);
    const double sd =
        count > 1 && isfinite(mean) ? rows_within(table, from->of[SD], &fd_up_to_infinity) : NAN;
    fd_moments_pool(moments, (uint64_t)count, mean, sd, optional(table, from->of[MIN]),
                    optional(table, from->of[MAX]));
    if (sd != 0 && fabs(mean * count - round(mean * count)) > 1e-6)
        fd_text_append(fingerprint, (const char *)(const double[]){mean, sd}, 2 * sizeof(double));
}

void gather_summaries(summary *totals, rows *table, const char *by, const name_list *chosen)
{
    const size_t count_column = rows_require(table, "count", "--merge reads what fd-average wrote");
    totals->groups = by ? groups_by(table, by) : groups_usual(table, count_column);
    if (!by && rows_find(table, "seed") < count_column)
        groups_add_key(&totals->groups, rows_find(table, "seed"));
    choose_measures(totals, count_column, chosen);
    source *sources = allocate(totals->measure_count, sizeof *sources);
    locate(totals, sources);
    choose_extremes(totals, sources);

    /* Averages do not name their runs, but a shard that comes twice repeats its numbers. */
    fd_index seen = {0};
    fd_text fingerprint = {0};
    tally repeats = {0};
    for (size_t width = table->width; rows_next(table); width = table->width) {
        if (table->width != width)
            locate(totals, sources);
        const double count = rows_within(table, count_column, &counts);
        const size_t group = summary_enter(totals, (uint64_t)count);
        fingerprint.length = 0;
        for (size_t i = 0; i < totals->measure_count; i++)
            pool(table, &sources[i], count, &totals->moments[group * totals->measure_count + i],
                 &fingerprint);
        if (fingerprint.length > 0) {
            const uint64_t key[] = {group, fd_hash(fingerprint.bytes, fingerprint.length)};
            const size_t before = seen.count,
                         number = fd_index_add(&seen, (const char *)key, sizeof key);
            need_memory(number != FD_INDEX_NONE && !fingerprint.failed);
            if (number < before)
                tally_add(&repeats, rows_place(table));
        }
    }
    report_repeats(&repeats, NULL, "averages");
    fd_index_free(&seen);
    fd_text_free(&fingerprint);
    free(sources);
}
