/* chi2 is the sum of z^2, and p is the chance of a greater one if the theory is right. That needs
 * rows that are independent, and z that are standard normal. */
#include "compare/summary.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "groups/runs.h"
#include "io/output.h"

/* With so many values in a mean, the variance of its z is within 2% of 1. */
static const double many_values = 100;

/* Data within this many errors of 0 make a ratio that is mostly noise. */
static const double near_zero = 2;

/* Of one pair in one group. */
typedef struct {
    uint64_t count, z_count;
    double chi2, normal_chi2; /* the second is of normal_score */
    double *errors;           /* relative */
    size_t error_count, capacity;
    double worst;
    bool worst_is_noise, shares_runs;
} agreement;

/* What tells two rows of the same parameters apart. */
typedef struct {
    size_t view;
    double data;
} sample;

typedef struct {
    pairs *all;
    groups by;
    groups points, views; /* which runs a row is of, and what it shows of them */
    agreement *at;        /* for each group and pair */
    size_t capacity;
    fd_index seen; /* an agreement with a point */
    sample *first; /* for each of those */
    size_t first_capacity;
} summary;

/* How many values the data are the mean of; nan if the table does not say. */
static double values_in_mean(rows *table, const pair *one)
{
    const fd_cell cell = one->count == NO_COLUMN ? plain_cell("") : rows_cell(table, one->count);
    return cell.kind == FD_CELL_NUMBER ? cell.value : NAN;
}

/* The error of a mean of few values is itself uncertain, so its z follows Student's t. This is the
 * normal value of the same chance. */
static double normal_score(double z, double values)
{
    if (!(values >= 2 && values < many_values && isfinite(z)))
        return z;
    return gsl_cdf_ugaussian_Qinv(gsl_cdf_tdist_Q(fabs(z), values - 1));
}

/* Two views of one point share their runs, and so does a mean that comes twice. Other rows of one
 * point are taken for repeats of a measurement. */
static bool shares_runs(summary *sums, size_t which, size_t point, sample now)
{
    const uint64_t key[] = {which, point, key_of_changes(sums->all->table)};
    const size_t known = sums->seen.count;
    const size_t entry = fd_index_add(&sums->seen, (const char *)key, sizeof key);
    need_memory(entry != FD_INDEX_NONE && FD_RESERVE(sums->first, sums->first_capacity, entry + 1));
    if (entry == known) {
        sums->first[entry] = now;
        return false;
    }
    const sample first = sums->first[entry];
    return first.view != now.view ||
           (sums->all->table->header.is_average && first.data == now.data);
}

static void add_ratio(agreement *sum, comparison found)
{
    const double error = fabs(found.ratio - 1);
    need_memory(FD_RESERVE(sum->errors, sum->capacity, sum->error_count + 1));
    sum->errors[sum->error_count++] = error;
    if (error > sum->worst) {
        sum->worst = error;
        sum->worst_is_noise = fabs(found.data) < near_zero * found.error;
    }
}

static void add_row(summary *sums)
{
    pairs *all = sums->all;
    const size_t start = groups_find(&sums->by) * all->count, point = groups_find(&sums->points),
                 view = groups_find(&sums->views);
    need_memory(FD_RESERVE(sums->at, sums->capacity, start + all->count) && sums->at);
    for (size_t i = 0; i < all->count; i++) {
        const comparison found = pair_compare(all, &all->at[i]);
        agreement *sum = &sums->at[start + i];
        sum->count += !isnan(found.ratio) || !isnan(found.z);
        if (!isnan(found.ratio))
            add_ratio(sum, found);
        if (isnan(found.z))
            continue;
        sum->z_count++;
        sum->chi2 += found.z * found.z;
        sum->normal_chi2 += pow(normal_score(found.z, values_in_mean(all->table, &all->at[i])), 2);
        sum->shares_runs |= shares_runs(sums, start + i, point, (sample){view, found.data});
    }
}

static void write_agreement(const summary *sums, size_t group, const pair *one, agreement *sum)
{
    double chi2 = NAN, p = NAN, median = NAN, worst = NAN;
    if (sum->z_count > 0)
        chi2 = sum->chi2;
    if (sum->z_count > 0 && !sum->shares_runs)
        p = isinf(sum->normal_chi2) ? 0 : gsl_cdf_chisq_Q(sum->normal_chi2, (double)sum->z_count);
    if (sum->error_count > 0) {
        median = gsl_stats_median(sum->errors, 1, sum->error_count);
        worst = sum->worst;
    }
    fd_text row = {0};
    groups_write_keys(&sums->by, group, &row);
    fd_write_label(&row, one->owner);
    fd_write_label(&row, one->quantity);
    fd_write_whole(&row, sum->count);
    output_results(&row, (const double[]){chi2, p, median, worst}, 4);
    output_row(&row);
    fd_text_free(&row);
}

/* Each cause is named once. */
static void explain(const summary *sums)
{
    const pairs *all = sums->all;
    const pair *noisy = NULL, *without_error = NULL;
    bool shares = false;
    for (size_t i = 0; i < groups_count(&sums->by) * all->count; i++) {
        const pair *one = &all->at[i % all->count];
        const bool is_spread = strcmp(all->table->header.at[one->data].about.statistic, "sd") == 0;
        shares |= sums->at[i].shares_runs;
        if (!noisy && sums->at[i].worst_is_noise)
            noisy = one;
        if (!without_error && one->error == NO_COLUMN && !is_spread)
            without_error = one;
    }
    if (shares)
        warn_at(NOWHERE, NULL,
                "p is nan where rows share their runs, as the times or bins of one point do, "
                "since their errors are not independent; name such columns in --by, or leave out "
                "rows that come twice");
    if (without_error)
        warn_at(NOWHERE, NULL,
                "chi2 and p are nan where the data have no standard error, as %s has no %s_sem; "
                "fd-average finds it from repeats",
                all->table->columns[without_error->data].name, without_error->quantity);
    if (noisy)
        warn_at(NOWHERE, NULL,
                "worst_error is mostly noise where it comes from data within %g errors of 0, as "
                "for %s",
                near_zero, all->table->columns[noisy->theory].name);
}

/* The parameters choose the runs, which then give every time and every bin of cycles. For the
 * changes, see key_of_changes. */
static void add_keys_of_runs(summary *sums)
{
    const rows *table = sums->all->table;
    for (size_t i = 0; i < table->width; i++) {
        const column_description *about = &table->header.at[i].about;
        if (about->role == ROLE_PARAMETER && about->change == 0)
            groups_add_key(&sums->points, i);
    }
    groups_add_key(&sums->views, rows_find(table, "t"));
    if (rows_find(table, "cycles") != NO_COLUMN)
        groups_add_key(&sums->views, rows_find(table, "sites"));
    sums->points.quiet = sums->views.quiet = true;
}

static void warn_of_unused_columns(const summary *sums)
{
    rows *table = sums->all->table;
    for (const pair *one = sums->all->at; one < sums->all->at + sums->all->count; one++) {
        const size_t used[] = {one->theory, one->data, one->error, one->count};
        for (size_t i = 0; i < FD_COUNT(used); i++)
            rows_use(table, used[i]);
    }
    for (size_t i = 0; i < table->width; i++)
        if (table->header.at[i].about.role == ROLE_COORDINATE)
            rows_use(table, i);
    groups_warn_of_unused(&sums->by, "to summarise each condition on its own, name it in --by");
}

void summarise(pairs *all, const char *by)
{
    rows *table = all->table;
    summary sums = {.all = all,
                    .by = groups_by(table, by ? by : ""),
                    .points = groups_by(table, ""),
                    .views = groups_by(table, "")};
    add_keys_of_runs(&sums);
    warn_of_unused_columns(&sums);
    groups_write_header(&sums.by);
    static const char *const names[] = {"theory", "quantity",     "count",      "chi2",
                                        "p",      "median_error", "worst_error"};
    for (size_t i = 0; i < FD_COUNT(names); i++)
        output_column(names[i]);
    output_end_header(rows_place(table));

    while (rows_next(table))
        add_row(&sums);
    for (size_t i = 0; i < groups_count(&sums.by) * all->count; i++) {
        write_agreement(&sums, i / all->count, &all->at[i % all->count], &sums.at[i]);
        free(sums.at[i].errors);
    }
    explain(&sums);
    free(sums.at);
    free(sums.first);
    fd_index_free(&sums.seen);
    groups_free(&sums.by);
    groups_free(&sums.points);
    groups_free(&sums.views);
}
