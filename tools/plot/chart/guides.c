#include "plot/chart/guides.h"

#include <math.h>

#include "plot/chart/sweep_axis.h"
#include "plot/data/words.h"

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

/* "t1 = 200 s: motor off". A value that is swept is left to the series or the panels. */
static label change_in_words(const dataset *data, const variable *time)
{
    label words = {0}, changes = {0};
    for (size_t file = 0; data->names_files && file < data->file_count; file++) {
        const label name = origin_in_words(data, file);
        if (data->files[file].origin == file && time->in_file[file])
            label_join(&words, &name);
    }
    for (const variable *at = data->variables; at < data->variables + data->width; at++) {
        if (at->about.change != time->about.change || is_follower(data, at))
            continue;
        const double value = only_value(data, at);
        label setting = isnan(value) ? (label){0} : setting_in_words(at, value);
        if (isnan(value))
            label_add(&setting, at == time ? "%s" : "%s changes", at->about.quantity);
        label_join(at == time ? &words : &changes, &setting);
    }
    label_add(&words, ": ");
    label_add_symbol(&words, changes.plain, changes.rich);
    return words;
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
        legend_add(key, change_in_words(data, at), GUIDE);
    }
}
