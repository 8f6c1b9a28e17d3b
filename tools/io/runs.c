#include "io/runs.h"

#include <strings.h>

#include "model/cycle.h"

/* Left of run, a column of this name is the user's own label. */
static size_t find_result(const rows *table, const char *name)
{
    const size_t index = rows_find(table, name), run = rows_find(table, "run");
    return run != NO_COLUMN && index < run ? NO_COLUMN : index;
}

static size_t find_marker(const rows *table, const char **word)
{
    const size_t event = find_result(table, "event");
    const bool cycles =
        rows_find(table, "displacement") != NO_COLUMN || rows_find(table, "t_locked") != NO_COLUMN;
    *word = event != NO_COLUMN ? "start" : fd_cycle_kinds[FD_UNFINISHED];
    return event != NO_COLUMN ? event : cycles ? find_result(table, "kind") : NO_COLUMN;
}

groups point_keys(rows *table)
{
    groups set = groups_usual(table, rows_find(table, "run"));
    const char *word;
    if (find_marker(table, &word) == NO_COLUMN) /* the t of an event or cycle is a result */
        groups_add_key(&set, rows_find(table, "t"));
    groups_drop_row_numbers(&set);
    return set;
}

/* Where count stands, if fd-average wrote the table. */
static size_t find_count_of_averages(const rows *table)
{
    const size_t count = rows_find(table, "count");
    const char *next = count < table->width - 1 ? table->columns[count + 1].name : "";
    const char *suffix = statistic_suffix(next);
    return suffix && strcmp(suffix, "_mean") == 0 ? count : NO_COLUMN;
}

/* As point_keys, but for the time. */
static groups sweep_keys(rows *table)
{
    const size_t run = rows_find(table, "run");
    groups set = groups_usual(table, run != NO_COLUMN ? run : find_count_of_averages(table));
    groups_drop_key(&set, rows_find(table, "t"));
    set.quiet = true;
    groups_drop_row_numbers(&set);
    return set;
}

bool may_share_runs(const groups *set)
{
    const rows *table = set->table;
    const size_t t = rows_find(table, "t");
    const char *word;
    if (rows_find(table, "run") != NO_COLUMN)
        return !groups_has_key(set, t) || find_marker(table, &word) != NO_COLUMN;
    const size_t count = find_count_of_averages(table);
    return count != NO_COLUMN && t < count && !groups_has_key(set, t);
}

run_watch run_watch_open(rows *table)
{
    run_watch watch = {.table = table,
                       .seed = rows_find(table, "seed"),
                       .run = rows_find(table, "run"),
                       .t = rows_find(table, "t"),
                       .points = sweep_keys(table)};
    watch.marker = find_marker(table, &watch.marker_word);
    return watch;
}

fd_run_name run_watch_name(run_watch *watch)
{
    fd_run_name name = {1, 0};
    if (watch->seed != NO_COLUMN)
        name.seed = rows_setting(watch->table, watch->seed).whole;
    if (watch->run == NO_COLUMN)
        return name;
    if (quick_number(watch->table, watch->run) == (double)watch->last_run)
        return (fd_run_name){name.seed, (uint64_t)watch->last_run};
    const fd_cell run = rows_number(watch->table, watch->run);
    if (run.kind == FD_CELL_MISSING)
        fail_at(rows_place(watch->table), "run", "the cell is empty or NA, and needs a value");
    const bool counted =
        run.value >= 0 && run.value <= 0x1p53 && run.value == (double)(int64_t)run.value;
    if (counted)
        watch->last_run = (int64_t)run.value;
    name.run = counted ? (uint64_t)run.value : fd_hash(run.text, strlen(run.text));
    return name;
}

/* Each run has one such row, or one for each sample time. */
static bool stands_for_run(const run_watch *watch)
{
    return watch->run != NO_COLUMN &&
           (watch->marker == NO_COLUMN ||
            strcasecmp(rows_label(watch->table, watch->marker), watch->marker_word) == 0);
}

static void count_run(run_watch *watch, size_t sample, fd_run_name name)
{
    const fd_run_verdict verdict = fd_runs_seen_add(&watch->seen, sample, name);
    need_memory(verdict != FD_RUN_NO_MEMORY);
    if (verdict == FD_RUN_REPEATED)
        tally_add(&watch->repeats, rows_place(watch->table));
}

static size_t sample_of(run_watch *watch, size_t point)
{
    if (watch->t == NO_COLUMN || watch->marker != NO_COLUMN)
        return point;
    const double key[] = {(double)point, rows_number(watch->table, watch->t).value};
    const size_t sample = fd_index_add(&watch->samples, (const char *)key, sizeof key);
    need_memory(sample != FD_INDEX_NONE);
    return sample;
}

void run_watch_enter(run_watch *watch, size_t group)
{
    if (!stands_for_run(watch))
        return;
    if (group == FD_INDEX_NONE)
        group = sample_of(watch, groups_find(&watch->points));
    count_run(watch, group, run_watch_name(watch));
}

run_id run_watch_identify(run_watch *watch)
{
    const run_id run = {groups_find(&watch->points), run_watch_name(watch)};
    if (stands_for_run(watch))
        count_run(watch, sample_of(watch, run.point), run.name);
    return run;
}

void run_watch_close(run_watch *watch)
{
    report_repeats(&watch->repeats, "run", "seed and run of one point");
    groups_free(&watch->points);
    fd_index_free(&watch->samples);
    fd_runs_seen_free(&watch->seen);
}
