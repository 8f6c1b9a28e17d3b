/* A long line keeps the first, lowest, highest and last vertex of each narrow strip, which draws
 * the same picture, spikes and gaps included: the M4 aggregation of Jugel et al. (Proc. VLDB
 * Endowment 7:797, 2014). Dots that fall on one another are drawn once. */
#include "plot/figure/thinning.h"

#include <math.h>
#include <stdlib.h>

#include "cli/message.h"
#include "plot/figure/ranges.h"

enum { STRIPS = 600, FAINT_STRIPS = 250, DOT_GRID = 240, DOTS_IN_FIGURE = 12000, MIN_DOTS = 500 };

/* -1 and `count` stand for all that lies off the axis. */
static int strip_of(const axis *along, double value, int count)
{
    return (int)fmax(-1, fmin(count, floor(axis_share(along, value) * count)));
}

static void thin_line(curve *line, const axis *x, int strips)
{
    size_t kept = 0;
    for (size_t start = 0, end; start < line->count; start = end) {
        const int strip = strip_of(x, line->at[start].x, strips);
        size_t lowest = start, highest = start;
        for (end = start; end < line->count && strip_of(x, line->at[end].x, strips) == strip;
             end++) {
            if (line->at[end].y < line->at[lowest].y || isnan(line->at[lowest].y))
                lowest = end;
            if (line->at[end].y > line->at[highest].y || isnan(line->at[highest].y))
                highest = end;
        }
        for (size_t i = start; i < end; i++)
            if (i == start || i == lowest || i == highest || i + 1 == end)
                line->at[kept++] = line->at[i];
    }
    line->count = kept;
}

static void thin_dots(curve *dots, const panel *where, int grid)
{
    bool *taken = allocate((size_t)grid * (size_t)grid, sizeof *taken);
    size_t kept = 0;
    for (const vertex *at = dots->at; at < dots->at + dots->count; at++) {
        const int i = strip_of(&where->x, at->x, grid), j = strip_of(&where->y, at->y, grid);
        if (isnan(at->y) || i < 0 || j < 0 || i == grid || j == grid || taken[i * grid + j])
            continue;
        taken[i * grid + j] = true;
        dots->at[kept++] = *at;
    }
    dots->count = kept;
    free(taken);
}

void thin_out(figure *drawn)
{
    for (const panel *at = drawn->panels; at < drawn->panels + drawn->panel_count; at++) {
        const size_t share = MIN_DOTS + DOTS_IN_FIGURE / (drawn->panel_count * drawn->series_count);
        for (curve *line = at->curves; line < at->curves + at->curve_count; line++) {
            const int strips =
                line->pen.mark == FAINT_LINE || drawn->panel_count > 2 ? FAINT_STRIPS : STRIPS;
            if (is_line(line->pen.mark) && line->count > 4 * (size_t)strips)
                thin_line(line, &at->x, strips);
            for (int grid = DOT_GRID; !is_line(line->pen.mark) && line->count > share;
                 grid = grid * 4 / 5)
                thin_dots(line, at, grid);
        }
    }
}
