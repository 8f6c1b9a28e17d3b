#include "plot/figure/clearance.h"

#include <math.h>

#include "plot/figure/ranges.h"

typedef struct {
    double left, right, bottom, top;
} area;

/* A value that a logarithmic axis cannot reach lies below it. */
static double height_of(const axis *y, double value)
{
    return y->is_log && value <= 0 ? -1 : fmax(-1e6, fmin(1e6, axis_share(y, value)));
}

static bool crosses(const area *wanted, double x0, double y0, double x1, double y1)
{
    const double from = fmax(fmin(x0, x1), wanted->left), to = fmin(fmax(x0, x1), wanted->right);
    if (from > to)
        return false;
    const double slope = (y1 - y0) / (x1 - x0);
    const double a = x0 == x1 ? y0 : y0 + slope * (from - x0),
                 b = x0 == x1 ? y1 : y0 + slope * (to - x0);
    return fmax(a, b) >= wanted->bottom && fmin(a, b) <= wanted->top;
}

static bool touches(const area *wanted, const panel *where, const curve *line)
{
    for (const vertex *at = line->at; at < line->at + line->count; at++) {
        if (isnan(at->y))
            continue;
        const double x = axis_share(&where->x, at->x), y = height_of(&where->y, at->y);
        const double low = line->pen.mark == BINS ? 0
                           : isnan(at->low)       ? y
                                                  : height_of(&where->y, at->low);
        if (crosses(wanted, x, low, x, isnan(at->high) ? y : height_of(&where->y, at->high)))
            return true;
        if (!is_line(line->pen.mark) || at == line->at || isnan(at[-1].y))
            continue;
        const double from_x = axis_share(&where->x, at[-1].x),
                     from_y = height_of(&where->y, at[-1].y);
        if (line->pen.mark == STEPS
                ? crosses(wanted, from_x, from_y, x, from_y) || crosses(wanted, x, from_y, x, y)
                : crosses(wanted, from_x, from_y, x, y))
            return true;
    }
    return false;
}

bool is_clear(const panel *where, double left, double right, double bottom, double top)
{
    const area wanted = {left, right, bottom, top};
    for (size_t i = 0; i < where->curve_count; i++)
        if (touches(&wanted, where, &where->curves[i]))
            return false;
    return where->cell_count == 0;
}
