#include "average/summary.h"

#include <gsl/gsl_sort.h>
#include <math.h>

#include "io/output.h"

static statistic parse_statistic(const char *name)
{
    double percent;
    if (strcmp(name, "min") == 0)
        return (statistic){name, STAT_MIN, 0};
    if (strcmp(name, "max") == 0)
        return (statistic){name, STAT_MAX, 0};
    if (strcmp(name, "median") == 0)
        return (statistic){name, STAT_QUANTILE, 50};
    if (name[0] == 'q' && name[1] >= '0' && name[1] <= '9' && fd_parse_number(name + 1, &percent) &&
        percent <= 100)
        return (statistic){name, STAT_QUANTILE, percent};
    fail(BAD_USAGE,
         "--stats: '%s' is not min, max, median or q0 to q100; mean, sd and sem are always given",
         name);
}

void summary_want(summary *totals, const char *stats)
{
    name_list_free(&totals->stat_names);
    free(totals->stats);
    totals->stat_names = name_list_split("--stats", stats);
    totals->stats = allocate(totals->stat_names.count, sizeof *totals->stats);
    for (size_t i = 0; i < totals->stat_names.count; i++) {
        totals->stats[i] = parse_statistic(totals->stat_names.at[i]);
        totals->keeps_values |= totals->stats[i].kind == STAT_QUANTILE;
    }
}

void summary_add_measure(summary *totals, const char *name, size_t size)
{
    char *copy = strndup(name, size);
    need_memory(copy &&
                FD_RESERVE(totals->measures, totals->measure_capacity, totals->measure_count + 1));
    totals->measures[totals->measure_count++].name = copy;
}

size_t summary_enter(summary *totals, uint64_t count)
{
    const size_t group = groups_find(&totals->groups), cells = (group + 1) * totals->measure_count;
    need_memory(
        FD_RESERVE(totals->counts, totals->count_capacity, group + 1) &&
        FD_RESERVE(totals->moments, totals->moment_capacity, cells) &&
        (!totals->keeps_values || FD_RESERVE(totals->values, totals->value_capacity, cells)));
    totals->counts[group] += count;
    return group;
}

void summary_add(summary *totals, size_t group, const double *values)
{
    const size_t width = totals->measure_count, first = group * width;
    for (size_t i = 0; totals->keeps_values && i < width; i++) {
        kept_values *kept = &totals->values[first + i];
        const size_t count = totals->moments[first + i].count;
        need_memory(FD_RESERVE(kept->at, kept->capacity, count + 1));
        kept->at[count] = values[i]; /* a nan is not counted, and is overwritten */
    }
    if (width > 0)
        fd_moments_add_each(&totals->moments[first], values, width);
}

static void name_column(const measure *about, const char *stat)
{
    char *name = statistic_name(about->name, strlen(about->name), stat);
    output_column(name);
    free(name);
}

static void write_header(const summary *totals, place header)
{
    groups_write_header(&totals->groups);
    output_column("count");
    for (size_t i = 0; i < totals->measure_count; i++) {
        const measure *about = &totals->measures[i];
        if (about->is_text)
            continue;
        name_column(about, "mean");
        name_column(about, "sd");
        name_column(about, "sem");
        if (about->incomplete)
            name_column(about, "count");
        for (size_t j = 0; j < totals->stat_names.count; j++)
            name_column(about, totals->stats[j].name);
    }
    constants_write_header(&totals->constants);
    output_end_header(header);
}

/* By linear interpolation, as R and GSL do it. GSL's makes nan of an infinity that has no weight.
 */
static double quantile(const double *sorted, size_t count, double percent)
{
    const double position = percent * (double)(count - 1) / 100, nearest = round(position);
    if (fabs(position - nearest) <= 4 * DBL_EPSILON * position)
        return sorted[(size_t)nearest];
    const double low = sorted[(size_t)position], high = sorted[(size_t)position + 1];
    const double share = position - floor(position);
    return low == high ? low : (1 - share) * low + share * high;
}

static double value_of(const summary *totals, size_t cell, const statistic *stat)
{
    const fd_moments *moments = &totals->moments[cell];
    if (moments->count == 0)
        return NAN;
    if (stat->kind == STAT_QUANTILE)
        return quantile(totals->values[cell].at, moments->count, stat->percent);
    return stat->kind == STAT_MIN ? moments->min : moments->max;
}

static void write_cell(summary *totals, size_t cell, bool incomplete, fd_text *row)
{
    const fd_moments *moments = &totals->moments[cell];
    const double sem =
        totals->clusters ? fd_clusters_sem(&totals->clusters[cell]) : fd_moments_sem(moments);
    const double basics[] = {fd_moments_mean(moments), fd_moments_sd(moments), sem};
    output_results(row, basics, FD_COUNT(basics));
    if (incomplete)
        fd_write_whole(row, moments->count);
    if (totals->keeps_values)
        gsl_sort(totals->values[cell].at, 1, moments->count);
    for (size_t i = 0; i < totals->stat_names.count; i++) {
        const double value = value_of(totals, cell, &totals->stats[i]);
        output_results(row, &value, 1);
    }
}

void summary_write(summary *totals, place header)
{
    const size_t width = totals->measure_count, count = groups_count(&totals->groups);
    for (size_t group = 0; group < count; group++)
        for (size_t i = 0; i < width; i++)
            totals->measures[i].incomplete |=
                totals->moments[group * width + i].count < totals->counts[group];
    constants_warn(&totals->constants);
    write_header(totals, header);

    fd_text row = {0};
    for (size_t group = 0; group < count; group++) {
        groups_write_keys(&totals->groups, group, &row);
        fd_write_whole(&row, totals->counts[group]);
        for (size_t i = 0; i < width; i++)
            if (!totals->measures[i].is_text)
                write_cell(totals, group * width + i, totals->measures[i].incomplete, &row);
        constants_write(&totals->constants, group, &row);
        output_row(&row);
    }
    fd_text_free(&row);
}

void summary_free(summary *totals)
{
    for (size_t i = 0; i < totals->value_capacity; i++)
        free(totals->values[i].at);
    for (size_t i = 0; i < totals->measure_count; i++)
        free(totals->measures[i].name);
    name_list_free(&totals->stat_names);
    constants_free(&totals->constants);
    groups_free(&totals->groups);
    free(totals->stats);
    free(totals->measures);
    free(totals->counts);
    free(totals->moments);
    free(totals->values);
    free(totals->clusters);
}
