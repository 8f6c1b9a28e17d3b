#include "ratchet/measure.h"

#include <math.h>

#include "groups/constants.h"
#include "groups/runs.h"
#include "io/flagged_rows.h"
#include "io/output.h"
#include "ratchet/ensembles.h"
#include "ratchet/phases.h"
#include "stats/cycle_bin.h"

typedef struct {
    size_t group;
    int sites;
    fd_cycle_bin statistics;
} bin;

typedef struct {
    fd_index index;
    bin *at;
    size_t capacity;
    ensembles *exact; /* NULL without --exact */
} bins;

typedef struct {
    size_t overlap, sites, kind, displacement, t_locked, t_free;
} cycle_layout;

static cycle_layout find_layout(const rows *table)
{
    static const char advice[] = "--measure reads the output of fd-simulate --record cycles";
    cycle_layout layout;
    layout.kind = rows_require(table, "kind", advice);
    layout.overlap = rows_require(table, "overlap", advice);
    layout.sites = rows_require(table, "sites", advice);
    layout.displacement = rows_require(table, "displacement", advice);
    layout.t_locked = rows_require(table, "t_locked", advice);
    layout.t_free = rows_require(table, "t_free", advice);
    rows_require(table, "run", advice);
    return layout;
}

/* False if a measurement is missing. An unfinished cycle needs no displacement. */
static bool read_cycle(rows *table, const cycle_layout *layout, fd_cycle *cycle)
{
    static const fd_range site_counts = {FD_INTEGER, 0, FD_MAX_SITES, NULL};
    static const fd_range kinds = {FD_CHOICE, 0, FD_UNFINISHED, fd_cycle_kinds};
    cycle->kind = (fd_cycle_kind)rows_within(table, layout->kind, &kinds);
    cycle->sites = (int)rows_within(table, layout->sites, &site_counts);
    cycle->displacement = 0;
    return rows_measured(table, layout->overlap, &fd_finite, &cycle->overlap) &&
           rows_measured(table, layout->t_locked, &fd_non_negative, &cycle->t_locked) &&
           rows_measured(table, layout->t_free, &fd_non_negative, &cycle->t_free) &&
           (cycle->kind == FD_UNFINISHED ||
            rows_measured(table, layout->displacement, &fd_finite, &cycle->displacement));
}

static fd_cycle_bin *bin_of(bins *all, size_t group, int sites)
{
    const size_t key[] = {group, (size_t)sites};
    const size_t index = fd_index_add(&all->index, (const char *)key, sizeof key);
    need_memory(index != FD_INDEX_NONE && FD_RESERVE(all->at, all->capacity, index + 1));
    all->at[index].group = group;
    all->at[index].sites = sites;
    return &all->at[index].statistics;
}

static void gather(groups *set, bool by_point, const cycle_layout *layout, constants *kept,
                   bins *all)
{
    rows *table = set->table;
    run_watch watch = run_watch_open(table);
    phase_watch phases = phase_watch_open(table);
    flagged_rows incomplete = {0};
    while (rows_next(table)) {
        const size_t group = groups_find(set);
        const fd_run_name name = run_watch_name(&watch);
        fd_cycle cycle;
        const bool same = constants_note(kept, group);
        run_watch_enter(&watch, by_point ? group : FD_INDEX_NONE);
        const bool complete = read_cycle(table, layout, &cycle);
        if (all->exact)
            ensembles_note(all->exact, group, same, complete ? &cycle : NULL);
        if (!complete) {
            flag_row(&incomplete, rows_place(table));
            continue;
        }
        phase_watch_note(&phases, group, &cycle);
        need_memory(fd_cycle_bin_add(bin_of(all, group, cycle.sites), &cycle, name));
    }
    report_missing(&incomplete, NULL);
    constants_warn(kept);
    phase_watch_close(&phases);
    groups_warn_of_unused(set, "if it tells conditions apart, name the keys with --by");
    run_watch_close(&watch);
}

static int by_group_and_sites(const void *left, const void *right)
{
    const bin *a = left, *b = right;
    return a->group != b->group ? (a->group < b->group ? -1 : 1) : a->sites - b->sites;
}

static void write_header(const groups *set, const constants *kept, bool has_motor, bool exact,
                         place header)
{
    groups_write_header(set);
    if (!has_motor)
        output_column("motor");
    output_column("sites");
    output_column("overlap");
    output_column("cycles");
    output_columns(fd_cycle_bin_outputs, FD_BIN_COUNT);
    output_columns(fd_exact_bin_outputs, exact ? FD_EXACT_BIN_COUNT : 0);
    constants_write_header(kept);
    output_end_header(header);
}

static void write_bins(const groups *set, const constants *kept, bool has_motor, bins *all)
{
    fd_text row = {0};
    size_t thin = 0;
    if (all->index.count > 0)
        qsort(all->at, all->index.count, sizeof *all->at, by_group_and_sites);
    for (size_t i = 0; i < all->index.count; i++) {
        bin *one = &all->at[i];
        double results[FD_BIN_COUNT];
        fd_cycle_bin_results(&one->statistics, results);
        thin += isnan(results[FD_BIN_V_EFF_SEM]) != 0;
        groups_write_keys(set, one->group, &row);
        if (!has_motor)
            fd_write_whole(&row, 0);
        fd_write_whole(&row, (uint64_t)one->sites);
        output_results(&row, &one->statistics.overlap, 1);
        fd_write_whole(&row, one->statistics.cycles);
        output_results(&row, results, FD_BIN_COUNT);
        if (all->exact)
            ensembles_write(all->exact, one->group, one->sites, &row);
        constants_write(kept, one->group, &row);
        output_row(&row);
        fd_cycle_bin_free(&one->statistics);
    }
    fd_text_free(&row);

    /* The outermost bins are thin however many runs there are. */
    if (2 * thin > all->index.count)
        warn_at(NOWHERE, NULL,
                "%zu of %zu bins have finished cycles from too few runs, so their "
                "errors are nan; simulate more runs",
                thin, all->index.count);
}

void measure_cycles(const command *command, const char *by, bool exact)
{
    output_open(command);
    rows *table = rows_open(command, (rows_wanted){.needs_data = true});
    const place header = rows_place(table);
    const cycle_layout layout = find_layout(table);
    groups set = by ? groups_by(table, by) : point_keys(table);

    /* The prediction would take a missing motor column for motor=1. */
    const size_t motor = rows_find(table, "motor");
    groups_add_key(&set, motor);
    constants kept = constants_open(&set);

    ensembles runs = exact ? ensembles_open(&set) : (ensembles){0};
    bins all = {.exact = exact ? &runs : NULL};
    gather(&set, !by, &layout, &kept, &all);
    write_header(&set, &kept, motor != NO_COLUMN, exact, header);
    if (exact)
        ensembles_solve(&runs, command);
    write_bins(&set, &kept, motor != NO_COLUMN, &all);
    ensembles_close(&runs);
    output_close();
    fd_index_free(&all.index);
    free(all.at);
    constants_free(&kept);
    groups_free(&set);
    rows_close(table);
}
