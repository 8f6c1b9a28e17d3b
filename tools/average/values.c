/* Gathers the rows of runs. */
#include "average/by_run.h"
#include "average/condition_watch.h"
#include "average/gather.h"
#include "groups/runs.h"
#include "simulate/trajectory.h"
#include "table/number/notation.h"

/* A column that we do not know shows what it is by its first value. */
typedef enum { UNDECIDED, NUMBERS, TEXT } content;

typedef struct {
    size_t column;
    content content;
    place decided;
    flagged_rows missing;
    bool needs_check; /* a parameter that no key has checked */
    bool is_settled;  /* any number will do */
} source;

static bool is_averaged(const groups *set, size_t index, bool usual_keys)
{
    const column *about = &set->table->columns[index];
    const size_t run = rows_find(set->table, "run");
    if (usual_keys && run != NO_COLUMN && index < run)
        return false; /* a key, or the number of the row */
    return !groups_has_key(set, index) && (about->unit || about->role == ROLE_LABEL) &&
           strcmp(about->name, "run") != 0 && strcmp(about->name, "seed") != 0;
}

static source *choose_sources(summary *totals, const name_list *chosen, bool usual_keys)
{
    const rows *table = totals->groups.table;
    const size_t candidates = chosen->count > 0 ? chosen->count : table->width;
    source *sources = allocate(candidates, sizeof *sources);
    for (size_t i = 0; i < candidates; i++) {
        const size_t index = chosen->count > 0 ? rows_named(table, "--columns", chosen->at[i]) : i;
        if (chosen->count == 0 && !is_averaged(&totals->groups, index, usual_keys))
            continue;
        const column *about = &table->columns[index];
        sources[totals->measure_count] = (source){
            .column = index, .content = about->unit || chosen->count > 0 ? NUMBERS : UNDECIDED};
        sources[totals->measure_count].needs_check =
            about->parameter && rows_find(table, "run") == NO_COLUMN;
        summary_add_measure(totals, about->name, strlen(about->name));
        constants_mark_averaged(&totals->constants, index);
    }
    return sources;
}

/* A column may hold only numbers or only text. */
static void check_content(rows *table, source *from, const fd_cell *cell)
{
    const content seen = cell->kind == FD_CELL_NUMBER ? NUMBERS : TEXT;
    const char *name = table->columns[from->column].name;
    if (from->content == UNDECIDED) {
        from->content = seen;
        from->decided = rows_place(table);
    } else if (from->content == NUMBERS && seen == TEXT) {
        fail_not_a_number(rows_place(table), name, cell->text);
    } else if (from->content == TEXT && seen == NUMBERS) {
        fail_at(from->decided, name,
                "this is not a number, but line %" PRIu64 " has one; if the column is a label, "
                "name it in --by or leave it out with --columns",
                rows_place(table).line);
    }
}

/* --columns itself says that other measurements are left out. Labels still get a word, since their
 * rows are pooled. */
static void pass_over_measurements(rows *table)
{
    for (size_t i = 0; i < table->width; i++) {
        const char *cell = rows_label(table, i);
        const bool has_numbers = table->columns[i].unit || fd_is_missing(cell) ||
                                 plain_cell(cell).kind == FD_CELL_NUMBER;
        if (has_numbers && table->header.at[i].key != KEY_SET)
            rows_use(table, i);
    }
}

static void report(summary *totals, const source *sources, bool usual_keys, place header)
{
    rows *table = totals->groups.table;
    bool any = false;
    for (size_t i = 0; i < totals->measure_count; i++) {
        const char *name = table->columns[sources[i].column].name;
        totals->measures[i].is_text = sources[i].content == TEXT;
        any |= sources[i].content != TEXT;
        if (sources[i].content != TEXT || usual_keys)
            rows_use(table, sources[i].column);
        if (sources[i].content != TEXT)
            report_missing(&sources[i].missing, name);
        else if (usual_keys)
            warn_at(header, name,
                    "this text is no key, so rows that differ in it are pooled; "
                    "put it left of run, or name the keys with --by");
    }
    if (!any && totals->groups.key_count == 0)
        fail_at(header, NULL, "the table has no column that this tool knows, and none of numbers");
    rows_use(table, rows_find(table, "t")); /* constants_warn speaks of it */
    groups_warn_of_unused(&totals->groups,
                          "rows that differ there are pooled, unless --by names it");
}

static void warn_of_measured_keys(const groups *set)
{
    for (size_t i = 1; i < FD_SNAPSHOT_COUNT; i++)
        if (groups_has_key(set, rows_find(set->table, fd_snapshot_outputs[i].name)))
            warn_at(rows_place(set->table), fd_snapshot_outputs[i].name,
                    "it stands left of run, so it is a key and is not averaged; move it, or name "
                    "the keys with --by");
}

/* The number in a cell of the current row, or nan if it is missing or text. */
static double checked_number(rows *table, source *from)
{
    const fd_cell cell = rows_cell(table, from->column);
    if (from->needs_check)
        rows_setting(table, from->column);
    if (cell.kind == FD_CELL_MISSING && table->columns[from->column].change == 0)
        flag_row(&from->missing, rows_place(table));
    else if (cell.kind != FD_CELL_MISSING)
        check_content(table, from, &cell);
    from->is_settled = from->content == NUMBERS && !from->needs_check;
    return cell.value;
}

/* `runs` is NULL if no run can have two rows in a group. */
static void add_row(summary *totals, size_t group, source *sources, double *values, by_run *runs)
{
    rows *table = totals->groups.table;
    const size_t width = totals->measure_count;
    for (size_t i = 0; i < width; i++) {
        const double quick = sources[i].is_settled ? quick_number(table, sources[i].column) : NAN;
        values[i] = isnan(quick) ? checked_number(table, &sources[i]) : quick;
    }
    summary_add(totals, group, values);
    if (runs)
        by_run_add(runs, group, values);
}

static void warn_of_single_runs(const summary *totals)
{
    const size_t width = totals->measure_count, count = groups_count(&totals->groups);
    if (groups_has_key(&totals->groups, rows_find(totals->groups.table, "run")))
        return; /* as was asked */
    size_t single = 0;
    for (size_t group = 0; group < count; group++) {
        bool any = false;
        for (size_t cell = group * width; cell < (group + 1) * width; cell++)
            any |= totals->moments[cell].count > 1 && totals->clusters[cell].count < 2;
        single += any;
    }
    if (single > 0)
        warn_at(NOWHERE, NULL,
                "in %zu of %zu groups all values are of one run, or of averages over the same "
                "runs, so their errors are nan; give this tool the rows of several runs",
                single, count);
}

/* A row number under a name that we cannot know makes each row a group. */
static void warn_of_single_rows(const summary *totals, place header)
{
    const groups *set = &totals->groups;
    bool has_label = false, all_single = groups_count(set) > 1;
    for (size_t i = 0; i < set->key_count; i++)
        has_label |= set->table->columns[set->keys[i]].role == ROLE_LABEL;
    for (size_t group = 0; group < groups_count(set); group++)
        all_single &= totals->counts[group] == 1;
    if (has_label && all_single)
        warn_at(header, set->table->columns[set->keys[0]].name,
                "nothing was averaged, since no two rows share this and the other keys; name the "
                "keys with --by");
}

void gather_values(summary *totals, rows *table, const char *by, const name_list *chosen)
{
    const place header = rows_place(table);
    if (!by && chosen->count == 0 && rows_find(table, "count") != NO_COLUMN)
        fail_at(header, "count",
                "it exists already; pool averaged tables with --merge, or give --by or --columns");
    totals->groups = by ? groups_by(table, by) : point_keys(table);
    totals->constants = constants_open(&totals->groups);
    if (!by)
        warn_of_measured_keys(&totals->groups);
    source *sources = choose_sources(totals, chosen, !by);
    double *values = allocate(totals->measure_count, sizeof *values);
    run_watch watch = run_watch_open(table);
    by_run runs = {.width = totals->measure_count};
    const bool shares_runs = runs.width > 0 && may_share_runs(&totals->groups);
    /* With --by alone, the mean of a condition shows that it was pooled, as was asked. */
    condition_watch unnamed = by && chosen->count == 0 ? (condition_watch){.set = &totals->groups}
                                                       : condition_watch_open(&totals->groups);

    for (bool first = true; rows_next(table); first = false) {
        const size_t group = summary_enter(totals, 1);
        if (first && chosen->count > 0)
            pass_over_measurements(table);
        if (unnamed.count > 0)
            condition_watch_note(&unnamed, group);
        bool may_differ = by != NULL; /* in a parameter, from the last row of its group */
        if (shares_runs)
            may_differ &=
                by_run_enter(&runs, group, run_watch_identify(&watch)) || watch.has_changes;
        else
            run_watch_enter(&watch, by ? FD_INDEX_NONE : group);
        if (may_differ)
            constants_note(&totals->constants, group);
        constants_note_time(&totals->constants, group);
        add_row(totals, group, sources, values, shares_runs ? &runs : NULL);
    }
    totals->clusters = by_run_finish(&runs);
    if (totals->clusters)
        warn_of_single_runs(totals);
    if (!by)
        warn_of_single_rows(totals, header);
    condition_watch_close(&unnamed);
    run_watch_close(&watch);
    report(totals, sources, !by, header);
    free(values);
    free(sources);
}
