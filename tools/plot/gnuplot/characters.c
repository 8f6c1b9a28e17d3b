/* The dumb terminal picks its own characters for lines and bars, and has no fills. So everything
 * is drawn as single characters, which the legend can name. */
#include "plot/gnuplot/characters.h"

#include <math.h>

#include "plot/figure/ranges.h"
#include "plot/gnuplot/style.h"

typedef struct {
    FILE *script;
    const panel *where;
    double columns, lines;
} canvas;

/* The position is in shares of the axes. */
static void put_character(const canvas *page, double x, double y, char character, int colour)
{
    if (x >= 0 && x <= 1 && y >= 0 && y <= 1)
        fprintf(page->script, "%.15g %.15g \"%c\" %d\n", axis_value(&page->where->x, x),
                axis_value(&page->where->y, y), character, colour < 0 ? -1 : colour + 1);
}

static void put_segment(const canvas *page, double x0, double y0, double x1, double y1,
                        char character, int colour)
{
    const double slope = (y1 - y0) / (x1 - x0), from = fmax(0, fmin(x0, x1)),
                 to = fmin(1, fmax(x0, x1));
    if (from > to)
        return;
    const double start = x0 == x1 ? y0 : y0 + slope * (from - x0),
                 end = x0 == x1 ? y1 : y0 + slope * (to - x0);
    const double cells = fmax((to - from) * page->columns, fabs(end - start) * page->lines);
    const int steps = (int)fmin(ceil(cells), 2000) + (cells == 0);
    for (int i = 0; i <= steps; i++)
        put_character(page, from + (to - from) * i / steps, start + (end - start) * i / steps,
                      character, colour);
}

static void put_strokes(const canvas *page, const curve *line)
{
    const axis *x = &page->where->x, *y = &page->where->y;
    const pen used = line->pen;
    for (const vertex *at = line->at; at < line->at + line->count; at++) {
        if (isnan(at->y))
            continue;
        const double across = axis_share(x, at->x), up = axis_share(y, at->y);
        if (!isnan(at->low) && !isnan(at->high) && used.mark != LINE)
            put_segment(page, across, fmax(0, axis_share(y, at->low)), across,
                        fmin(1, axis_share(y, at->high)), '|', used.colour);
        if (!is_line(used.mark) || used.mark == JOINED_POINTS)
            continue;
        const vertex *from = at == line->at || isnan(at[-1].y) ? at : at - 1;
        const double from_up = axis_share(y, from->y), corner = used.mark == STEPS ? from_up : up;
        put_segment(page, axis_share(x, from->x), from_up, across, corner, character_of(used),
                    used.colour);
        put_segment(page, across, corner, across, up, character_of(used), used.colour);
    }
}

static void put_points(const canvas *page, const curve *line)
{
    for (const vertex *at = line->at; at < line->at + line->count; at++)
        if (!isnan(at->y))
            put_character(page, axis_share(&page->where->x, at->x),
                          axis_share(&page->where->y, at->y), character_of(line->pen),
                          line->pen.colour);
}

static void put_curves(const canvas *page)
{
    const curve *first = page->where->curves, *end = first + page->where->curve_count;
    for (const curve *line = first; line < end; line++)
        if (line->pen.mark == FAINT_DOTS)
            put_points(page, line);
        else if (line->pen.mark == FAINT_LINE)
            put_strokes(page, line);
    for (const curve *line = first; line < end; line++)
        if (line->pen.mark != FAINT_LINE)
            put_strokes(page, line);
    for (const curve *line = first; line < end; line++)
        if (line->pen.mark == DOTS || line->pen.mark == POINTS || line->pen.mark == JOINED_POINTS)
            put_points(page, line);
}

static void put_map(const canvas *page)
{
    const panel *where = page->where;

    for (const cell *at = where->cells; at < where->cells + where->cell_count; at++) {
        const int shade = (int)fmin(SHADE_COUNT - 1,
                                    fmax(0, axis_share(&where->colour, at->value) * SHADE_COUNT));
        for (int line = 1; line <= (int)page->lines; line++) {
            const double up = (line - 0.1) / page->lines;
            if (up >= axis_share(&where->y, at->bottom) && up < axis_share(&where->y, at->top))
                put_segment(page, axis_share(&where->x, at->left), up,
                            axis_share(&where->x, at->right), up, SHADES[shade], BLACK);
        }
    }
}

void write_characters(FILE *script, const panel *where, double columns, double lines)
{
    const canvas page = {script, where, columns, lines};
    put_character(&page, 0.5, 0.5, ' ', BLACK); /* gnuplot warns of a panel with no data */
    put_curves(&page);
    put_map(&page);
}
