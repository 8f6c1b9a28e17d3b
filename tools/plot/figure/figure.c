#include "plot/figure/figure.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "cli/message.h"

curve *panel_add_curve(panel *where, curve added)
{
    need_memory(FD_RESERVE(where->curves, where->curve_capacity, where->curve_count + 1));
    where->curves[where->curve_count] = added;
    return &where->curves[where->curve_count++];
}

void panel_remove_curve(panel *where, size_t index)
{
    free(where->curves[index].at);
    where->curve_count--;
    memmove(where->curves + index, where->curves + index + 1,
            (where->curve_count - index) * sizeof *where->curves);
}

void curve_add(curve *line, vertex added)
{
    need_memory(FD_RESERVE(line->at, line->capacity, line->count + 1));
    line->at[line->count++] = added;
}

bool has_layer(pen used, layer drawn)
{
    const bool has_points = used.mark == POINTS || used.mark == JOINED_POINTS;
    switch (drawn) {
    case FILL:
        return used.mark == BINS || (used.mark == LINE && used.has_errors && !used.has_bars);
    case FAINT:
        return is_faint(used.mark);
    case BARS:
        return (has_points || used.has_bars) && used.has_errors;
    case STROKE:
        return is_line(used.mark) && used.mark != FAINT_LINE;
    default:
        return has_points || used.mark == DOTS;
    }
}

void figure_free(figure *drawn)
{
    for (panel *at = drawn->panels; at < drawn->panels + drawn->panel_count; at++) {
        for (size_t i = 0; i < at->curve_count; i++)
            free(at->curves[i].at);
        free(at->curves);
        free(at->cells);
    }
    free(drawn->x_categories);
    free(drawn->y_categories);
    free(drawn->panels);
    free(drawn->series);
}
