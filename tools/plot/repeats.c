#include "plot/repeats.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

static vertex mean_of(double x, const double *values, size_t count)
{
    const double mean = gsl_stats_mean(values, 1, count);
    const double error =
        count > 1 ? gsl_stats_sd_m(values, 1, count, mean) / sqrt((double)count) : NAN;
    return (vertex){x, mean, mean - error, mean + error};
}

static vertex median_of(double x, double *values, size_t count)
{
    gsl_sort(values, 1, count);
    return (vertex){x, gsl_stats_median_from_sorted_data(values, 1, count),
                    gsl_stats_quantile_from_sorted_data(values, 1, count, 0.025),
                    gsl_stats_quantile_from_sorted_data(values, 1, count, 0.975)};
}

const char *summarise(const samples *values, bool are_draws, curve *summary)
{
    double *present = allocate(values->count, sizeof *present);
    for (size_t start = 0, end; start < values->count; start = end) {
        const double x = values->at[start].point.x;
        size_t count = 0;
        end = samples_place_end(values, start);
        for (size_t i = start; i < end; i++)
            if (!isnan(values->at[i].point.y))
                present[count++] = values->at[i].point.y;
        curve_add(summary, count == 0  ? (vertex){x, NAN, NAN, NAN}
                           : are_draws ? median_of(x, present, count)
                                       : mean_of(x, present, count));
    }
    free(present);
    summary->pen.has_errors = true;
    return are_draws ? "median, middle 95%" : "mean ± s.e.m.";
}

/* For each run of the table, 0 if it is not among the samples, and else its rank from 1. */
static size_t *rank_runs(const samples *values, const partition *runs, size_t *count)
{
    size_t *ranks = allocate(runs->count, sizeof *ranks);
    for (size_t i = 0; i < values->count; i++)
        ranks[runs->of_row[values->at[i].row]] = 1;
    *count = 0;
    for (size_t i = 0; i < runs->count; i++)
        if (ranks[i] > 0)
            ranks[i] = ++*count;
    return ranks;
}

size_t count_runs(const samples *values, const partition *runs)
{
    size_t count;
    free(rank_runs(values, runs, &count));
    return count;
}

void add_runs(panel *where, curve kind, const samples *values, const partition *runs, size_t most)
{
    size_t count;
    size_t *ranks = rank_runs(values, runs, &count);
    const size_t first = where->curve_count;
    for (size_t i = 0; i < count && i < most; i++)
        panel_add_curve(where, kind);
    for (size_t i = 0; i < values->count; i++) {
        const size_t rank = ranks[runs->of_row[values->at[i].row]];
        const vertex point = values->at[i].point;
        if (rank <= most)
            curve_add(&where->curves[first + rank - 1], (vertex){point.x, point.y, NAN, NAN});
    }
    free(ranks);
}
