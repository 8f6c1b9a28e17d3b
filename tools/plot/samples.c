#include "plot/samples.h"

#include <math.h>

static int compare_samples(const void *first, const void *second)
{
    const sample *a = first, *b = second;
    return a->along != b->along ? (a->along > b->along) - (a->along < b->along)
                                : (a->row > b->row) - (a->row < b->row);
}

static vertex vertex_of(const trace *shown, size_t row, double x)
{
    const double y = shown->value->values[row];
    if (shown->error)
        return (vertex){x, y, y - shown->error->values[row], y + shown->error->values[row]};
    return shown->low ? (vertex){x, y, shown->low->values[row], shown->high->values[row]}
                      : (vertex){x, y, NAN, NAN};
}

samples samples_of(const plan *chosen, const trace *shown, size_t facet, size_t series,
                   const double *positions)
{
    const dataset *data = chosen->data;
    samples found = {0};
    for (size_t file = 0; file < data->file_count; file++) {
        if (!shown->value->in_file[file])
            continue;
        const bool has_order =
            chosen->along && chosen->along != chosen->x && chosen->along->in_file[file];
        for (size_t row = dataset_file_start(data, file); row < data->file_ends[file]; row++) {
            if (chosen->panels.of_row[row] != facet || chosen->series.of_row[row] != series)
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

curve curve_for(const trace *shown, size_t series)
{
    return (curve){.pen = {.colour = (int)series,
                           .is_theory = shown->is_theory,
                           .has_errors = shown->error || shown->low},
                   .meaning = shown->words,
                   .series = series};
}
