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
    *word = event != NO_COLUMN ? "start" : cycle_kinds[FD_UNFINISHED];
    return event != NO_COLUMN ? event : cycles ? find_result(table, "kind") : NO_COLUMN;
}

groups point_keys(rows *table)
{
    groups set = groups_usual(table, rows_find(table, "run"));
    const char *word;
    if (find_marker(table, &word) == NO_COLUMN) /* the t of an event or cycle is a result */
        groups_add_key(&set, rows_find(table, "t"));
    return set;
}

run_watch run_watch_open(rows *table)
{
    run_watch watch = {.table = table,
                       .seed = rows_find(table, "seed"),
                       .run = rows_find(table, "run"),
                       .points = point_keys(table)};
    watch.points.quiet = true;
    watch.marker = find_marker(table, &watch.marker_word);
    return watch;
}

fd_run_name run_watch_name(run_watch *watch)
{
    fd_run_name name = {1, 0};
    if (watch->seed != NO_COLUMN)
        name.seed = rows_setting(watch->table, watch->seed).whole;
    const fd_cell run = rows_number(watch->table, watch->run);
    if (run.kind == FD_CELL_MISSING)
        fail_at(rows_place(watch->table), "run", "the cell is empty or NA, and needs a value");
    const bool counted =
        run.value >= 0 && run.value <= 0x1p53 && run.value == (double)(int64_t)run.value;
    name.run = counted ? (uint64_t)run.value : fd_hash(run.text, strlen(run.text));
    return name;
}

void run_watch_enter(run_watch *watch, size_t point)
{
    if (watch->run == NO_COLUMN ||
        (watch->marker != NO_COLUMN &&
         strcasecmp(rows_label(watch->table, watch->marker), watch->marker_word) != 0))
        return;
    if (point == FD_INDEX_NONE)
        point = groups_find(&watch->points);
    const fd_run_verdict verdict = fd_runs_seen_add(&watch->seen, point, run_watch_name(watch));
    need_memory(verdict != FD_RUN_NO_MEMORY);
    if (verdict == FD_RUN_REPEATED)
        tally_add(&watch->repeats, rows_place(watch->table));
}

void run_watch_close(run_watch *watch)
{
    report_repeats(&watch->repeats, "run", "seed and run of one point");
    groups_free(&watch->points);
    fd_runs_seen_free(&watch->seen);
}
