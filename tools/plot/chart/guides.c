#include "plot/chart/guides.h"

#include <math.h>

#include "plot/chart/sweep_axis.h"
#include "plot/data/words.h"
#include "plot/plan/origins.h"

static const pen GUIDE = {.mark = FAINT_LINE, .colour = BLACK, .is_guide = true};

bool marks_changes(const plan *chosen)
{
    return chosen->chart == CURVES && variable_is(chosen->x, "t") &&
           !takes_names(chosen->data, chosen->x);
}

static void add_line(panel *where, int colour, vertex from, vertex to)
{
    curve *line = panel_add_curve(where, (curve){.pen = GUIDE});
    line->pen.colour = colour;
    curve_add(line, from);
    curve_add(line, to);
}

/* A time that only one of several series has takes the colour of that series. */
static void mark_times(panel *where, const plan *chosen, const variable *column)
{
    enum { UNSEEN = GREY };
    const dataset *data = chosen->data;
    partition times = partition_by(data, &(variable_list){{column}, 1});
    int *colours = allocate(times.count, sizeof *colours);
    for (size_t i = 0; i < times.count; i++)
        colours[i] = UNSEEN;
    for (size_t row = 0; row < data->height; row++) {
        int *colour = &colours[times.of_row[row]];
        const int own = chosen->series.count > 1 ? (int)chosen->series.of_row[row] : BLACK;
        if (row_fits(data, &chosen->panel_keys, row, chosen->facet_rows[where->facet]))
            *colour = *colour == UNSEEN || *colour == own ? own : BLACK;
    }
    for (size_t i = 0; i < times.count; i++) {
        const double time = column->values[times.first_row[i]];
        if (colours[i] != UNSEEN && time >= where->x.low && time <= where->x.high)
            add_line(where, colours[i], (vertex){time, where->y.low, NAN, NAN},
                     (vertex){time, where->y.high, NAN, NAN});
    }
    free(colours);
    partition_free(&times);
}

/* The value of a column in one origin, or in all if the figure does not tell them apart. It is nan
 * if there are several. */
static double value_in(const dataset *data, size_t origin, const variable *column)
{
    if (!data->names_files)
        return only_value(data, column);
    return is_fixed_in(data, origin, column) ? column->values[data->files[origin].start] : NAN;
}

/* "t1 = 200 s: motor off". A value that is swept is left to the series or the panels. It is empty
 * if the origin has no such change. */
static label change_in_words(const dataset *data, size_t origin, const variable *time)
{
    const data_file *file = &data->files[origin];
    label words = {0}, changes = {0};
    if (file->origin != origin || file->start == file->end || !time->in_file[origin])
        return words;
    for (const variable *at = data->variables; at < data->variables + data->width; at++) {
        if (at->about.change != time->about.change || !at->in_file[origin] || is_follower(data, at))
            continue;
        const double value = value_in(data, origin, at);
        label setting = isnan(value) ? (label){0} : setting_in_words(at, value);
        if (isnan(value))
            label_add(&setting, at == time ? "%s" : "%s changes", at->about.quantity);
        label_join(at == time ? &words : &changes, &setting);
    }
    label_add(&words, ": ");
    label_add_symbol(&words, changes.plain, changes.rich);
    return words;
}

/* Origins that made the same change share an entry, which the first of them adds. */
static void add_change(legend *key, const dataset *data, size_t origin, const variable *time)
{
    const label change = change_in_words(data, origin, time);
    label entry = {0};
    for (size_t other = 0; other < data->file_count; other++) {
        if (strcmp(change_in_words(data, other, time).plain, change.plain) != 0)
            continue;
        if (other < origin || label_is_empty(&change))
            return;
        const label name = data->names_files ? origin_in_words(data, other) : (label){0};
        label_join(&entry, &name);
    }
    label_join(&entry, &change);
    legend_add(key, entry, GUIDE);
}

void add_guides(figure *drawn, legend *key, const plan *chosen)
{
    const dataset *data = chosen->data;
    panel *const end = drawn->panels + drawn->panel_count;
    for (panel *where = drawn->panels; where < end; where++)
        if (where->y.is_ratio && chosen->chart == CURVES)
            add_line(where, BLACK, (vertex){where->x.low, 1, NAN, NAN},
                     (vertex){where->x.high, 1, NAN, NAN});
    if (!marks_changes(chosen))
        return;
    for (const variable *at = data->variables; at < data->variables + data->width; at++) {
        if (!is_time_of_change(at))
            continue;
        for (panel *where = drawn->panels; where < end; where++)
            mark_times(where, chosen, at);
        for (size_t origin = 0; origin < data->file_count; origin++)
            add_change(key, data, origin, at);
    }
}
