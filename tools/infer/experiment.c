#include "infer/experiment.h"

#include <strings.h>

#include "io/tally.h"
#include "table/number/notation.h"

enum { MOST_LABEL_VALUES = 10000 };

static const fd_range flag = {FD_INTEGER, 0, 1, NULL};
static const fd_range site_counts = {FD_INTEGER, 1, FD_MOST_FITTED_SITES, NULL};

static const fd_output own_columns[] = {{"lifetime", "s"}, {"dead_time", "s"},    {"censored", ""},
                                        {"speed", "nm/s"}, {"speed_sem", "nm/s"}, {0}};

/* Those that may be the same for all rows, and then be given on the command line. */
static const coordinate coordinates[] = {
    {.quantity = {.name = "load", .range = &fd_non_negative}},
    {.quantity = {.name = "dead_time", .range = &fd_non_negative}},
    {.quantity = {.name = "censored", .range = &flag}},
    {.quantity = {.name = "sites", .range = &site_counts}},
    {.quantity = {.name = "speed_sem", .range = &fd_positive}},
    {.fallback = NULL},
};

/* All but the first two may be NO_COLUMN. */
typedef struct {
    size_t load, value, dead_time, censored, sites, sem;
} layout;

static layout layout_of(const rows *table, fd_fitted_law law)
{
    const size_t load = rows_require(
        table, "load", "rename the column of forces to load, or give load=0 if there was none");
    if (law == FD_LAW_HILL)
        return (layout){load,      find_speeds(table), NO_COLUMN,
                        NO_COLUMN, NO_COLUMN,          rows_find(table, "speed_sem")};
    return (layout){load,
                    rows_find(table, "lifetime"),
                    rows_find(table, "dead_time"),
                    rows_find(table, "censored"),
                    rows_find(table, "sites"),
                    NO_COLUMN};
}

/* Programs for survival analysis mark the events that were released, under such names. */
static size_t find_status(const rows *table)
{
    static const char *const names[] = {"status",   "event",    "observed", "event_observed",
                                        "released", "ruptured", "detached", "unbound"};
    if (rows_find(table, "censored") == NO_COLUMN)
        for (size_t i = 0; i < table->width; i++)
            for (size_t j = 0; j < FD_COUNT(names); j++)
                if (strcasecmp(table->columns[i].name, names[j]) == 0)
                    return i;
    return NO_COLUMN;
}

/* A sweep repeats every row, so whatever is swept must tell groups apart. */
static groups keys_of(rows *table, const char *by)
{
    groups keys = groups_usual(table, NO_COLUMN);
    groups_add_key(&keys, rows_find(table, "seed"));
    for (size_t i = 0; i < table->width; i++)
        if (table->columns[i].axis && table->columns[i].axis->size > 1)
            groups_add_key(&keys, i);
    name_list list = name_list_split("--by", by);
    for (size_t i = 0; i < list.count; i++)
        groups_add_key(&keys, rows_named(table, "--by", list.at[i]));
    name_list_free(&list);
    return keys;
}

static void choose_labels(experiment *all, const char *cluster)
{
    const rows *table = all->table;
    if (cluster)
        all->labels[all->label_count++].column = rows_named(table, "--cluster", cluster);
    for (size_t i = 0; !cluster && i < table->width && all->label_count < FD_MOST_LABELS; i++)
        if (table->columns[i].role == ROLE_LABEL && !groups_has_key(&all->keys, i))
            all->labels[all->label_count++].column = i;
}

static void read_labels(experiment *all, fd_measurement *one)
{
    for (size_t i = 0; i < all->label_count; i++) {
        label *about = &all->labels[i];
        about->too_many = !all->clustered && about->values.count > MOST_LABEL_VALUES;
        if (about->too_many)
            continue;
        const char *text = rows_label(all->table, about->column);
        if (all->clustered && fd_is_missing(text))
            fail_at(rows_place(all->table), label_name(all, i),
                    "the cell is empty or NA; name the row's cluster, or leave the row out");
        const size_t value = fd_index_add(&about->values, text, strlen(text));
        need_memory(value < UINT32_MAX);
        one->labels[i] = (uint32_t)value;
    }
}

static double optional(rows *table, size_t index, const fd_range *range, double otherwise)
{
    return index == NO_COLUMN ? otherwise : rows_within(table, index, range);
}

static void check_measurement(const experiment *all, const layout *in, const fd_measurement *one)
{
    const place at = rows_place(all->table);
    if (one->load < 0)
        fail_at(at, "load",
                "%g is negative, and the laws know only loads that resist; leave out the rows "
                "with an assisting load, or take the size if the sign is only a direction",
                one->load);
    if (all->law != FD_LAW_HILL && one->value < 0)
        fail_at(at, "lifetime", "%g is negative; correct the row or leave it out", one->value);
    if (all->law != FD_LAW_HILL && one->value < one->dead_time)
        fail_at(at, "lifetime",
                "%.10g s is below its dead_time of %.10g s, and so could not have been seen; "
                "leave out such rows, or lower dead_time",
                one->value, one->dead_time);
    if (in->sem != NO_COLUMN && one->sem <= 0)
        fail_at(at, "speed_sem",
                "%g is not above 0; give each speed its error, or leave out the column to have "
                "the scatter estimated",
                one->sem);
    if (all->law == FD_LAW_CATCH && one->sites != 1)
        fail_at(at, "sites",
                "a minifilament has heads, not sites; rename the column to heads, or leave out "
                "--minifilament");
}

/* False if the measurement is missing. */
static bool read_measurement(experiment *all, const layout *in, fd_measurement *one)
{
    rows *table = all->table;
    *one = (fd_measurement){.weight = 1};
    if (!rows_measured(table, in->load, &fd_finite, &one->load) ||
        !rows_measured(table, in->value, &fd_finite, &one->value) ||
        (in->sem != NO_COLUMN && !rows_measured(table, in->sem, &fd_finite, &one->sem)))
        return false;
    one->dead_time = optional(table, in->dead_time, &fd_non_negative, 0);
    one->censored = optional(table, in->censored, &flag, 0) != 0;
    one->sites = (int)optional(table, in->sites, &site_counts, 1);
    check_measurement(all, in, one);
    read_labels(all, one);
    return true;
}

static void add_measurement(experiment *all, const fd_measurement *one)
{
    const size_t before = groups_count(&all->keys), group = groups_find(&all->keys);
    need_memory(FD_RESERVE(all->sets, all->capacity, group + 1) && all->sets);
    dataset *set = &all->sets[group];
    if (group == before)
        rows_model(all->table, &set->model);
    need_memory(FD_RESERVE(set->read, set->capacity, set->count + 1) && set->read);
    set->read[set->count++] = *one;
    all->several_sites |= one->sites > 1;
}

static void read_rows(experiment *all, const layout *in)
{
    rows *table = all->table;
    const place header = rows_place(table);
    const size_t status = all->law == FD_LAW_HILL ? NO_COLUMN : find_status(table);
    fd_index statuses = {0};
    tally missing = {0};
    for (fd_measurement one; rows_next(table);) {
        if (read_measurement(all, in, &one))
            add_measurement(all, &one);
        else
            tally_add(&missing, rows_place(table));
        if (status != NO_COLUMN && statuses.count <= 2) {
            const char *text = rows_label(table, status);
            need_memory(fd_index_add(&statuses, text, strlen(text)) != FD_INDEX_NONE);
        }
    }
    report_missing(&missing, NULL);

    if (statuses.count == 2)
        warn_at(header, table->columns[status].name,
                "this is not read, so all events count as released; if some were not, add a "
                "column censored with 1 for those");
    fd_index_free(&statuses);
    if (all->several_sites && rows_find(table, "concentration") != NO_COLUMN &&
        rows_find(table, "v_solution") == NO_COLUMN)
        warn_at(header, "concentration",
                "this is not read, so the sites rebind as at about 1 uM; give v_solution, which "
                "is 0.00166 / concentration in uM");
}

experiment experiment_read(const command *command, design asked)
{
    vocabulary_add(own_columns);
    rows *table = rows_open(command, (rows_wanted){.coordinates = coordinates, .needs_data = true});
    experiment all = {.table = table,
                      .law = choose_law(table, asked.minifilament != NULL, asked.fit),
                      .clustered = asked.cluster != NULL};
    const layout in = layout_of(table, all.law);
    if (asked.fit)
        all.fitted = unknowns_named(table, all.law, asked.fit);
    all.keys = keys_of(table, asked.by);
    choose_labels(&all, asked.cluster);
    read_rows(&all, &in);
    if (!asked.fit)
        all.fitted = usual_unknowns(table, all.law, all.several_sites);
    return all;
}

void experiment_free(experiment *all)
{
    for (size_t i = 0; i < groups_count(&all->keys); i++) {
        fd_bootstrap_free(&all->sets[i].bootstrap);
        fd_sample_free(&all->sets[i].sample);
    }
    for (size_t i = 0; i < all->label_count; i++)
        fd_index_free(&all->labels[i].values);
    free(all->sets);
    groups_free(&all->keys);
    rows_close(all->table);
}
