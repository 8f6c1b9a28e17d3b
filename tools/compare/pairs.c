#include "compare/pairs.h"

#include <math.h>
#include <stdio.h>

#include "master/master.h"

/* Numbers that agree to this share are the same but for the digits that a table has. */
static const double rounding = 1e-9;

/* X_mean or X, or else a result that names its source, as fit_tau_ss does beside mf_tau_ss. */
static size_t find_data(const table_header *header, const char *quantity)
{
    size_t found = header_data_of(header, quantity);
    for (size_t i = 0; i < header->count && found == NO_COLUMN; i++) {
        const column_description *about = &header->at[i].about;
        if (about->role == ROLE_RESULT && about->owner && strcmp(about->quantity, quantity) == 0)
            found = i;
    }
    return found;
}

static size_t find_joined(const rows *table, const char *stem, const char *ending)
{
    char name[4 * FD_NAME_SIZE];
    snprintf(name, sizeof name, "%s%s", stem, ending);
    return rows_find(table, name);
}

/* Its `data` is NO_COLUMN unless the column is a theory that has some. */
static pair pair_of(const rows *table, size_t index)
{
    const column_description *about = &table->header.at[index].about;
    pair one = {.theory = index, .data = NO_COLUMN, .master_column = -1};
    if (about->role != ROLE_THEORY || !about->owner)
        return one;

    /* me_overlap_sd predicts a spread. But a theory that went through fd-average has its value in
     * me_force_mean, and its other statistics predict nothing. */
    const char *name = table->columns[index].name;
    const bool has_statistic = about->statistic[0] != '\0';
    char stem[FD_NAME_SIZE];
    snprintf(stem, sizeof stem, "%.*s",
             (int)(has_statistic ? (size_t)(strrchr(name, '_') - name) : strlen(name)), name);
    const bool is_spread =
        strcmp(about->statistic, "sd") == 0 && rows_find(table, stem) != NO_COLUMN;
    if (!is_spread && header_data_of(&table->header, stem) != index)
        return one;

    const char *prefix = about->owner->prefix, *spread = is_spread ? "_sd" : "";
    snprintf(one.owner, sizeof one.owner, "%.*s",
             (int)(strlen(prefix) - (about->owner->quantity ? 0 : strlen("_"))), prefix);
    snprintf(one.quantity, sizeof one.quantity, "%s%s", about->quantity, spread);
    snprintf(one.ratio_name, sizeof one.ratio_name, "%s%s_ratio", stem, spread);
    snprintf(one.z_name, sizeof one.z_name, "%s%s_z", stem, spread);
    one.data = find_data(&table->header, one.quantity);
    one.error = one.data == NO_COLUMN ? NO_COLUMN : header_error_of(&table->header, one.data);
    one.count = find_joined(table, one.quantity, "_count");
    if (one.count == NO_COLUMN)
        one.count = rows_find(table, "count");
    if (rows_find(table, fd_master_outputs[FD_ME_ERROR].name) != NO_COLUMN)
        one.master_column = fd_master_column(name);
    return one;
}

pairs pairs_find(rows *table)
{
    pairs all = {.table = table, .at = allocate(table->width, sizeof(pair))};
    const header_column *theory = NULL;
    for (size_t i = 0; i < table->width; i++) {
        const pair one = pair_of(table, i);
        if (one.data != NO_COLUMN)
            all.at[all.count++] = one;
        if (!theory && table->header.at[i].about.role == ROLE_THEORY)
            theory = &table->header.at[i];
    }
    if (!theory)
        fail_at(rows_place(table), NULL,
                "no column is a theory's; add one with fd-master, fd-meanfield or fd-ratchet");
    if (all.count == 0)
        fail_at(rows_place(table), NULL,
                "no theory has data beside it, as %s would in a column %s_mean or %s; if the data "
                "have another name, give --rename NAME=%s",
                theory->name, theory->about.quantity, theory->about.quantity,
                theory->about.quantity);
    return all;
}

static double number_or_nan(rows *table, size_t index)
{
    if (index == NO_COLUMN)
        return NAN;
    const fd_cell cell = rows_number(table, index);
    return cell.kind == FD_CELL_NUMBER ? cell.value : NAN;
}

/* What the solver says that the theory may be off by; nan if it does not say. */
static double theory_error(rows *table, const pair *one)
{
    if (one->master_column < 0)
        return NAN;
    const int needed[] = {FD_ME_OVERLAP, FD_ME_OVERLAP_SD, FD_ME_ERROR, one->master_column};
    fd_master_row row = {0};
    for (size_t i = 0; i < FD_COUNT(needed); i++)
        row.column[needed[i]] =
            number_or_nan(table, rows_find(table, fd_master_outputs[needed[i]].name));
    fd_model model;
    rows_model(table, &model);
    return fd_master_error(&model, &row, one->master_column);
}

static void note(pairs *all, pair *one, flaw which)
{
    flag_row(&all->flaws[which], rows_place(all->table));
    one->has_flaw[which] = true;
}

comparison pair_compare(pairs *all, pair *one)
{
    rows *table = all->table;
    const double theory = number_or_nan(table, one->theory);
    comparison found = {number_or_nan(table, one->data), NAN, NAN, NAN};
    if (one->error != NO_COLUMN)
        rows_measured(table, one->error, &fd_non_negative, &found.error);
    if (isnan(theory) || !isfinite(found.data)) {
        note(all, one, isnan(theory) ? NO_THEORY : NO_DATA);
        return found;
    }

    /* Where both are certain and the same, as at t = 0, a nan needs no word. */
    const bool is_same = fabs(theory - found.data) <= rounding * fabs(found.data);
    if (found.data != 0)
        found.ratio = theory / found.data;
    else if (!is_same)
        note(all, one, ZERO_DATA);
    if (found.error > 0)
        found.z = (theory - found.data) / found.error;
    else if (one->error != NO_COLUMN && !is_same)
        note(all, one, NO_ERROR);
    if (found.error > 0 && theory_error(table, one) > found.error)
        note(all, one, COARSE_THEORY);
    return found;
}

void pairs_warn(const pairs *all, bool is_summary)
{
    /* In a row, a theory's nan speaks for itself, and the tool that wrote it has said why. */
    static const struct {
        const char *cause, *in_rows, *in_summary;
    } words[FLAW_COUNT] = {
        [NO_THEORY] = {"the theory is nan", NULL, "those rows are left out"},
        [NO_DATA] = {"the data are missing", "the ratio is nan there", "those rows are left out"},
        [ZERO_DATA] = {"the data are 0", "the ratio is nan there",
                       "those rows are left out of the relative errors"},
        [NO_ERROR] = {"the data's error is 0 or missing", "z is nan there",
                      "those rows are left out of chi2 and p"},
        [COARSE_THEORY] = {"me_error allows more than the data's error",
                           "z may be too large; give fd-master a smaller --tolerance",
                           "p may be too small; give fd-master a smaller --tolerance"},
    };
    for (flaw which = 0; which < FLAW_COUNT; which++) {
        const char *result = is_summary ? words[which].in_summary : words[which].in_rows;
        if (all->flaws[which].count == 0 || !result)
            continue;
        fd_text names = {0};
        for (const pair *one = all->at; one < all->at + all->count; one++)
            if (one->has_flaw[which]) {
                fd_text_add(&names, names.length > 0 ? ", " : "");
                fd_text_add(&names, all->table->columns[one->theory].name);
            }
        need_memory(fd_text_string(&names) != NULL);
        warn_at(all->flaws[which].first, NULL,
                "%s: %s in %" PRIu64 " of the comparisons, the first of them here, so %s",
                names.bytes, words[which].cause, all->flaws[which].count, result);
        fd_text_free(&names);
    }
}

void pairs_free(pairs *all)
{
    free(all->at);
}
