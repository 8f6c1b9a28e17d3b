#include "infer/experiment.h"

#include <ctype.h>

#include "infer/affinity.h"
#include "infer/measurement.h"
#include "io/output.h"
#include "table/number/notation.h"

enum { MOST_LABEL_VALUES = 10000 };

/* Whether the letters of a name hold this word, as "Loading rate (pN/s)" holds loadingrate. */
static bool has_word(const char *name, const char *word)
{
    char letters[64] = "";
    for (size_t count = 0; *name && count + 1 < sizeof letters; name++)
        if (isalpha((unsigned char)*name))
            letters[count++] = (char)tolower((unsigned char)*name);
    return strstr(letters, word) != NULL;
}

static void warn_of_ramps(const rows *table)
{
    static const char *const words[] = {"loadingrate",  "loadrate",        "forcerate",   "ramp",
                                        "pullingspeed", "pullingvelocity", "ruptureforce"};
    for (size_t i = 0; i < table->width; i++)
        for (size_t j = 0; j < FD_COUNT(words); j++)
            if (has_word(table->columns[i].name, words[j])) {
                warn_at(rows_place(table), table->columns[i].name,
                        "the load must be constant during each event; if it was ramped, the fit is "
                        "wrong, and gives about half of the true bond length");
                return;
            }
}

/* Only a lock of several sites rebinds, so only it depends on the concentration. This looks at the
 * first row, since a column that is empty is as good as none. The reader is not asked to convert
 * it, since most tables have it only as a label, in any unit or in words. */
static size_t find_concentration(const experiment *all)
{
    rows *table = all->table;
    if (all->law != FD_LAW_SLIP || rows_find(table, "sites") == NO_COLUMN ||
        rows_find(table, "v_solution") != NO_COLUMN || unknowns_have(&all->fitted, "v_solution"))
        return NO_COLUMN;
    for (size_t i = 0; i < table->width; i++)
        if (rows_factor_as(table, i, "concentration") > 0 &&
            rows_cell(table, i).kind == FD_CELL_NUMBER)
            return i;
    return NO_COLUMN;
}

/* A sweep repeats every row, so whatever is swept must tell groups apart. */
static groups keys_of(rows *table, const char *by)
{
    groups keys = groups_of_parameters(table);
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

/* A column molecule is the usual reason for labels, so it is tested first and counts as used. */
static void choose_labels(experiment *all, const char *cluster)
{
    rows *table = all->table;
    const size_t first =
        cluster ? rows_named(table, "--cluster", cluster) : rows_find(table, "molecule");
    rows_use(table, first);
    if (cluster || (first != NO_COLUMN && !groups_has_key(&all->keys, first)))
        all->labels[all->label_count++].column = first;
    for (size_t i = 0; !cluster && i < table->width && all->label_count < FD_MOST_LABELS; i++)
        if (i != first && table->columns[i].role == ROLE_LABEL && !groups_has_key(&all->keys, i))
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

static void read_model(const experiment *all, fd_model *model)
{
    rows_model(all->table, model);
    if (all->concentration == NO_COLUMN)
        return;
    const char *name = all->table->columns[all->concentration].name;
    const fd_cell cell = rows_cell(all->table, all->concentration);
    if (cell.kind == FD_CELL_NUMBER && fd_range_allows(&fd_non_negative, cell.value))
        model->v_solution = fd_volume_per_molecule(
            cell.value * rows_factor_as(all->table, all->concentration, "concentration"));
    else
        warn_at(rows_place(all->table), name,
                "this cell holds no concentration, so the rows like it are fitted apart, at the "
                "default of about 1 uM");
    check_status(fd_model_derive(model), rows_place(all->table));
}

static void add_measurement(experiment *all, fd_measurement one)
{
    read_labels(all, &one);
    const size_t before = groups_count(&all->keys), group = groups_find(&all->keys);
    need_memory(FD_RESERVE(all->sets, all->capacity, group + 1) && all->sets);
    dataset *set = &all->sets[group];
    if (group == before)
        read_model(all, &set->model);
    need_memory(FD_RESERVE(set->read, set->capacity, set->count + 1) && set->read);
    set->read[set->count++] = one;
}

static void read_rows(experiment *all, measurement_reader *reader)
{
    bool more = rows_next(all->table);
    all->concentration = more ? find_concentration(all) : NO_COLUMN;
    groups_add_key(&all->keys, all->concentration);
    for (fd_measurement one; more; more = rows_next(all->table))
        if (read_measurement(reader, &one))
            add_measurement(all, one);
    for (dataset *set = all->sets; set && set < all->sets + groups_count(&all->keys); set++) {
        set->count = make_alike(reader, set->read, set->count);
        for (size_t i = 0; i < set->count; i++)
            all->several_sites |= set->read[i].sites > 1;
    }
    report_measurements(reader);
}

/* The lifetimes of one head, the commonest data, would otherwise pass for those of ten. */
static void say_which_heads(const experiment *all)
{
    if ((all->law != FD_LAW_CATCH && all->law != FD_LAW_HEAD) || groups_count(&all->keys) == 0)
        return;
    bool only_one = true;
    for (size_t i = 0; i < groups_count(&all->keys); i++)
        only_one &= all->sets[i].model.heads == 1;
    if (all->law == FD_LAW_CATCH && rows_find(all->table, "heads") == NO_COLUMN)
        warn_at(NOWHERE, NULL,
                "these are taken to be lifetimes of a minifilament with heads=%g on each side; "
                "give heads=N to say how many it has, or --head if they are of single heads",
                all->sets[0].model.heads);
    else if (only_one)
        warn_at(NOWHERE, NULL,
                "heads=1 is written with the fit, and makes a motor of one head in the next tool; "
                "--head fits single heads, and needs no heads, duty, beta or catch_floor");
}

experiment experiment_read(const command *command, design asked)
{
    rows *table = open_measurements(command);
    warn_of_ramps(table);
    experiment all = {
        .table = table, .law = choose_law(table, asked), .clustered = asked.cluster != NULL};
    measurement_reader reader = measurement_reader_for(table, all.law);
    if (asked.fit)
        all.fitted = unknowns_named(table, all.law, asked.fit);
    all.keys = keys_of(table, asked.by);
    choose_labels(&all, asked.cluster);
    read_rows(&all, &reader);
    if (!asked.fit)
        all.fitted = usual_unknowns(table, all.law, all.several_sites);
    groups_warn_of_unused(&all.keys,
                          all.law == FD_LAW_HILL
                              ? "give --by to fit conditions apart, or --cluster for molecules"
                              : "give --by to fit conditions apart, --cluster for molecules, or "
                                "--rename NAME=censored if 1 marks events that did not end");
    say_which_heads(&all);
    return all;
}

void experiment_write_header(const experiment *all)
{
    groups_write_header(&all->keys);
    if (all->concentration != NO_COLUMN)
        output_column("v_solution");
}

void experiment_write_keys(const experiment *all, size_t group, fd_text *row)
{
    groups_write_keys(&all->keys, group, row);
    if (all->concentration != NO_COLUMN)
        output_results(row, &all->sets[group].model.v_solution, 1);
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
