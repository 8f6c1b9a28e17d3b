#include "plot/chart/samples.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

#include "plot/data/words.h"

static int compare_samples(const void *first, const void *second)
{
    const sample *a = first, *b = second;
    return a->along != b->along ? (a->along > b->along) - (a->along < b->along)
                                : (a->row > b->row) - (a->row < b->row);
}

static vertex with_errors(const trace *shown, size_t row, double x, double y)
{
    if (shown->error)
        return (vertex){x, y, y - shown->error->values[row], y + shown->error->values[row]};
    return shown->low ? (vertex){x, y, shown->low->values[row], shown->high->values[row]}
                      : (vertex){x, y, NAN, NAN};
}

/* To first order, a ratio has the relative error of the data that it divides by. */
static vertex vertex_of(const trace *shown, size_t row, double x)
{
    const double y = shown->value->values[row];
    if (!shown->divisor)
        return with_errors(shown, row, x, y);
    const vertex data = with_errors(shown, row, x, shown->divisor->values[row]);
    const double a = y * (2 - data.low / data.y), b = y * (2 - data.high / data.y);
    return (vertex){x, y, fmin(a, b), fmax(a, b)};
}

samples samples_of(const plan *chosen, const trace *shown, size_t facet, size_t series,
                   const double *positions)
{
    const dataset *data = chosen->data;
    samples found = {0};
    for (size_t file = 0; file < data->file_count; file++) {
        if (!trace_is_in(data, shown, file))
            continue;
        const bool has_order =
            chosen->along && chosen->along != chosen->x && chosen->along->in_file[file];
        for (size_t row = data->files[file].start; row < data->files[file].end; row++) {
            if (chosen->series.of_row[row] != series ||
                !row_fits(data, &chosen->panel_keys, row, chosen->facet_rows[facet]))
                continue;
            const double x = positions ? positions[row] : 0;
            const double along = has_order ? chosen->along->values[row] : x;
            if (isnan(x))
                continue;
            need_memory(FD_RESERVE(found.at, found.capacity, found.count + 1));
            found.at[found.count++] =
                (sample){vertex_of(shown, row, x), isnan(along) ? INFINITY : along, row};
        }
    }
    if (found.count > 0)
        qsort(found.at, found.count, sizeof *found.at, compare_samples);
    for (size_t i = 0; i < found.count; i = samples_place_end(&found, i))
        found.places++;
    return found;
}

size_t samples_place_end(const samples *values, size_t start)
{
    size_t end = start + 1;
    while (end < values->count && values->at[end].along == values->at[start].along)
        end++;
    return end;
}

label name_of_trace(const plan *chosen, const trace *shown)
{
    const bool is_named_by_series = list_has(&chosen->series_keys, &chosen->data->file);
    label name = {0};
    if (shown->origin != ANY_ORIGIN && !is_named_by_series)
        name = origin_in_words(chosen->data, shown->origin);
    label_join(&name, &shown->name);
    return name;
}

/* Measurements of one name have one look in every panel: the number of other names before it. */
static int look_of(const plan *chosen, const label *name)
{
    fd_index names = {0};
    for (const quantity *at = chosen->quantities; at < chosen->quantities + chosen->quantity_count;
         at++) {
        for (size_t i = 0; i < at->count; i++) {
            const label other = name_of_trace(chosen, &at->traces[i]);
            if (!at->traces[i].is_theory)
                need_memory(fd_index_add(&names, other.plain, strlen(other.plain) + 1) !=
                            FD_INDEX_NONE);
        }
    }
    const size_t look = fd_index_find(&names, name->plain, strlen(name->plain) + 1);
    fd_index_free(&names);
    return (int)look;
}

curve curve_for(const plan *chosen, const trace *shown, size_t series, const char *words)
{
    curve made = {.pen = {.colour = (int)series,
                          .is_theory = shown->is_theory,
                          .has_errors = !words && (shown->error || shown->low)},
                  .meaning = name_of_trace(chosen, shown),
                  .series = series};
    made.look = shown->is_theory ? 0 : look_of(chosen, &made.meaning);
    label own = {0};
    if (words)
        label_add(&own, "%s", words);
    label_join(&made.meaning, words ? &own : &shown->words);
    return made;
}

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
