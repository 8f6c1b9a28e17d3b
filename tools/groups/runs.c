#include "groups/runs.h"

#include <strings.h>

#include "model/cycle.h"
#include "random/random.h"

/* Without runs, the rows that differ in a coordinate or label are what there is to average. */
static groups keys_of_runs(rows *table)
{
    groups set = groups_of_keys(table);
    const size_t run = rows_find(table, "run"), t = rows_find(table, "t");
    for (size_t i = run == NO_COLUMN ? 0 : run; i < table->width; i++)
        if (table->columns[i].role != ROLE_PARAMETER && i != t)
            groups_drop_key(&set, i);
    return set;
}

groups point_keys(rows *table)
{
    groups set = keys_of_runs(table);
    groups_drop_key(&set, rows_find(table, "seed"));
    groups_drop_row_numbers(&set);
    return set;
}

/* As point_keys, but for the time. */
static groups sweep_keys(rows *table)
{
    groups set = rows_find(table, "run") != NO_COLUMN ? keys_of_runs(table) : groups_of_keys(table);
    groups_drop_key(&set, rows_find(table, "seed"));
    groups_drop_key(&set, rows_find(table, "t"));
    set.quiet = true;
    groups_drop_row_numbers(&set);
    return set;
}

static bool leaves_out_change(const groups *set)
{
    for (size_t i = 0; i < set->table->width; i++)
        if (set->table->columns[i].change > 0 && !groups_has_key(set, i))
            return true;
    return false;
}

bool may_share_runs(const groups *set)
{
    const rows *table = set->table;
    const size_t t = rows_find(table, "t");
    if (rows_find(table, "run") != NO_COLUMN)
        return !groups_has_key(set, t) || table->header.marker != NO_COLUMN ||
               leaves_out_change(set);
    return table->header.is_average && t < table->header.divider && !groups_has_key(set, t);
}

run_watch run_watch_open(rows *table)
{
    const size_t marker = table->header.marker;
    const bool of_events = marker == rows_find(table, "event");
    groups starts = sweep_keys(table);
    for (size_t i = 0; i < table->width; i++)
        if (table->columns[i].change > 0)
            groups_drop_key(&starts, i);
    return (run_watch){.table = table,
                       .seed = rows_find(table, "seed"),
                       .run = rows_find(table, "run"),
                       .t = rows_find(table, "t"),
                       .marker = marker,
                       .marker_word = of_events ? "start" : fd_cycle_kinds[FD_UNFINISHED],
                       .points = sweep_keys(table),
                       .has_changes = leaves_out_change(&starts),
                       .starts = starts,
                       .last_point = FD_INDEX_NONE};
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
        flag_row(&watch->repeats, rows_place(watch->table));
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

uint64_t key_of_changes(rows *table)
{
    bool has_changes = false;
    for (size_t i = 0; i < table->width; i++)
        has_changes |= table->columns[i].change > 0;
    if (!has_changes)
        return 0;
    fd_model model;
    rows_model(table, &model);
    model.seed = 0; /* which is part of a run's name */
    return fd_model_key(&model);
}

/* Points that differ only in a change that never comes, as at t1=inf, have the very same runs. */
static size_t origin_of(run_watch *watch, size_t point)
{
    if (!watch->has_changes || watch->run == NO_COLUMN)
        return point;
    if (point != watch->last_point) {
        const uint64_t key[] = {groups_find(&watch->starts), key_of_changes(watch->table)};
        watch->last_point = point;
        watch->last_origin = fd_index_add(&watch->origins, (const char *)key, sizeof key);
        need_memory(watch->last_origin != FD_INDEX_NONE);
    }
    return watch->last_origin;
}

run_id run_watch_identify(run_watch *watch)
{
    const size_t point = groups_find(&watch->points);
    const run_id run = {origin_of(watch, point), run_watch_name(watch)};
    if (stands_for_run(watch))
        count_run(watch, sample_of(watch, point), run.name);
    return run;
}

void run_watch_close(run_watch *watch)
{
    report_repeats(&watch->repeats, "run", "seed and run of one point");
    groups_free(&watch->points);
    groups_free(&watch->starts);
    fd_index_free(&watch->origins);
    fd_index_free(&watch->samples);
    fd_runs_seen_free(&watch->seen);
}
