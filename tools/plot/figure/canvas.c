#include "plot/figure/canvas.h"

#include <math.h>
#include <string.h>

#include "cli/message.h"
#include "plot/figure/ranges.h"

/* In shares of the axes. */
typedef struct {
    double x, y;
} position;

char character_of(pen used)
{
    static const char of_series[] = "o*x#@%&$ABCDEFGHJKLM", of_theories[] = ".~:',;^";
    if (is_faint(used.mark))
        return used.is_guide ? '+' : '`';
    if (used.lacks_errors)
        return '?';
    if (used.is_theory && (used.colour < 0 || used.dash > 0 || used.is_among_data))
        return of_theories[(size_t)used.dash % strlen(of_theories)];
    return of_series[(size_t)(used.colour < 0 ? 0 : used.colour) % strlen(of_series)];
}

/* A value far off its axis, or below a logarithmic one, is brought within reach. */
static position position_of(const panel *where, double x, double y)
{
    return (position){fmin(100, fmax(-100, axis_share(&where->x, x))),
                      fmin(100, fmax(-100, axis_share(&where->y, y)))};
}

static void put_spot(const canvas *grid, position at, spot drawn)
{
    const long column = lround(at.x * grid->width), line = lround(at.y * grid->height);
    if (column < 0 || column > grid->width || line < 0 || line > grid->height)
        return;
    spot *there = canvas_at(grid, (int)column, (int)line);
    if (drawn.character != ' ' || !there->character)
        *there = drawn;
}

static void put_segment(const canvas *grid, position from, position to, spot drawn)
{
    const double across = to.x - from.x, up = to.y - from.y;
    const int steps = (int)ceil(fmax(1, fmax(fabs(across) * grid->width, fabs(up) * grid->height)));
    for (int i = 0; i <= steps; i++)
        put_spot(grid, (position){from.x + across * i / steps, from.y + up * i / steps}, drawn);
}

static void put_vertex(const canvas *grid, const panel *where, const curve *line, const vertex *at,
                       layer drawn)
{
    const mark kind = line->pen.mark;
    const spot own = {character_of(line->pen), line->pen.colour};
    const vertex *before = at == line->at || isnan(at[-1].y) ? at : at - 1;
    const position here = position_of(where, at->x, at->y),
                   from = position_of(where, before->x, before->y),
                   corner = kind == STEPS ? (position){here.x, from.y} : here;
    if (drawn == FILL && kind == BINS) {
        put_segment(grid, (position){here.x, 0}, here, (spot){' ', BLACK});
    } else if (drawn == FILL || drawn == BARS) {
        if (!isnan(at->low) && !isnan(at->high))
            put_segment(grid, position_of(where, at->x, at->low),
                        position_of(where, at->x, at->high),
                        (spot){drawn == BARS ? '|' : ' ', own.colour});
    } else if (drawn == SYMBOLS || !is_line(kind)) {
        put_spot(grid, here, own);
    } else {
        /* In a terminal, a line from point to point would hide which are the points. */
        const spot stroke = kind == JOINED_POINTS ? (spot){' ', BLACK} : own;
        put_segment(grid, from, corner, stroke);
        put_segment(grid, corner, here, stroke);
    }
}

static void put_cell(const canvas *grid, const panel *where, const cell *at)
{
    const double shade = axis_share(&where->colour, at->value) * SHADE_COUNT;
    const spot drawn = {SHADES[(int)fmin(SHADE_COUNT - 1, fmax(0, shade))], BLACK};
    const position low = position_of(where, at->left, at->bottom),
                   high = position_of(where, at->right, at->top);
    for (int line = 1; line <= grid->height; line++) {
        const double up = (line - 0.1) / grid->height;
        if (up >= low.y && up < high.y)
            put_segment(grid, (position){low.x, up}, (position){high.x, up}, drawn);
    }
}

canvas canvas_of(const panel *where, int width, int height)
{
    const canvas grid = {allocate((size_t)(width + 1) * (size_t)(height + 1), sizeof(spot)), width,
                         height};
    for (layer drawn = FILL; drawn < LAYER_COUNT; drawn++)
        for (const curve *line = where->curves; line < where->curves + where->curve_count; line++)
            for (size_t i = 0; has_layer(line->pen, drawn) && i < line->count; i++)
                if (!isnan(line->at[i].y))
                    put_vertex(&grid, where, line, &line->at[i], drawn);
    for (size_t i = 0; i < where->cell_count; i++)
        put_cell(&grid, where, &where->cells[i]);
    return grid;
}

bool canvas_is_clear(const canvas *grid, double left, double right, double bottom, double top)
{
    for (long line = lround(bottom * grid->height); line <= lround(top * grid->height); line++)
        for (long column = lround(left * grid->width); column <= lround(right * grid->width);
             column++)
            if (canvas_at(grid, (int)column, (int)line)->character)
                return false;
    return true;
}
