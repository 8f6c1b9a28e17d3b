/* A straight line by weighted least squares, from the running sums of West (Communications of the
 * ACM 22:532, 1979): slope = S_xy / S_xx, with the sums taken about the weighted means. Unlike
 * gsl_fit_wlinear it needs no arrays. A new one is all zeros. */
#ifndef FD_FIT_LINE_H
#define FD_FIT_LINE_H

#include <math.h>
#include <stddef.h>

typedef struct {
    size_t count;
    double weight, x, y; /* the total, and the means */
    double xx, xy, yy;
} fd_line;

static inline void fd_line_add(fd_line *line, double x, double y, double weight)
{
    const double dx = x - line->x, dy = y - line->y, share = weight / (line->weight + weight);
    const double pull = line->weight * share;
    line->count++;
    line->weight += weight;
    line->x += share * dx;
    line->y += share * dy;
    line->xx += pull * dx * dx;
    line->xy += pull * dx * dy;
    line->yy += pull * dy * dy;
}

/* nan for fewer than 3 points, here and below. */
static inline double fd_line_slope(const fd_line *line)
{
    return line->count >= 3 ? line->xy / line->xx : NAN;
}

static inline double fd_line_intercept(const fd_line *line)
{
    return line->y - fd_line_slope(line) * line->x;
}

static inline double fd_line_chi2(const fd_line *line)
{
    return line->yy - fd_line_slope(line) * line->xy;
}

#endif
