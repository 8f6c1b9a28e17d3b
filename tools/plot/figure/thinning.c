/* A long line keeps the first, lowest, highest and last vertex of each narrow strip, which draws
 * the same picture, spikes and gaps included: the M4 aggregation of Jugel et al. (Proc. VLDB
 * Endowment 7:797, 2014).
 *
 * A cloud of dots keeps an even sample, which shows where it is dense, and the dots that stand
 * alone, which show how far it reaches. */
#include "plot/figure/thinning.h"

#include <math.h>

#include "plot/figure/ranges.h"

enum { STRIPS = 600, FAINT_STRIPS = 250, DOT_GRID = 40, MAX_DOTS = 15000, MAX_SYMBOLS = 2000 };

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

static bool is_cloud(const curve *line)
{
    return !is_line(line->pen.mark) && (line->pen.mark != POINTS || line->count > MAX_SYMBOLS);
}

/* Multiples of the golden ratio fall into step with no pattern of the rows. */
static bool is_sampled(size_t index, size_t stride)
{
    return fmod((double)index * 0.6180339887498949, 1) * (double)stride < 1;
}

static void thin_cloud(curve *dots, const panel *where, size_t stride)
{
    bool has_dot[DOT_GRID + 2][DOT_GRID + 2] = {0};
    size_t kept = 0;
    for (size_t i = 0; i < dots->count; i++) {
        const vertex at = dots->at[i];
        bool *near = &has_dot[strip_of(&where->x, at.x, DOT_GRID) + 1]
                             [strip_of(&where->y, at.y, DOT_GRID) + 1];
        if (!isnan(at.y) && (is_sampled(i, stride) || !*near)) {
            *near = true;
            dots->at[kept++] = at;
        }
    }
    dots->count = kept;
    label note = {0};
    label_add(&note, "1 in %zu drawn", stride);
    label_join(&dots->meaning, &note);
}

void thin_out(figure *drawn)
{
    const panel *const end = drawn->panels + drawn->panel_count;
    size_t dots = 0;
    for (const panel *at = drawn->panels; at < end; at++)
        for (size_t i = 0; i < at->curve_count; i++)
            dots += is_cloud(&at->curves[i]) ? at->curves[i].count : 0;
    /* All clouds lose the same share, so that they can be compared. */
    const size_t stride = (dots + MAX_DOTS - 1) / MAX_DOTS;

    for (const panel *at = drawn->panels; at < end; at++) {
        for (curve *line = at->curves; line < at->curves + at->curve_count; line++) {
            const int strips =
                line->pen.mark == FAINT_LINE || drawn->panel_count > 2 ? FAINT_STRIPS : STRIPS;
            if (is_line(line->pen.mark) && line->count > 4 * (size_t)strips)
                thin_line(line, &at->x, strips);
            else if (is_cloud(line) && stride > 1)
                thin_cloud(line, at, stride);
        }
    }
}
