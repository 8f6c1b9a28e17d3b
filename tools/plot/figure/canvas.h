/* A panel on a grid of characters. That is the picture for a terminal, and for any format it shows
 * where a legend would be clear of the data. */
#ifndef PLOT_FIGURE_CANVAS_H
#define PLOT_FIGURE_CANVAS_H

#include "plot/figure/figure.h"

/* The shades of a map, from the least value to the greatest. */
#define SHADES ".:-=+*#@"
enum { SHADE_COUNT = sizeof SHADES - 1 };

typedef struct {
    char character; /* 0 for nothing, and a space within a band or a bar of a histogram */
    int colour;
} spot;

/* The axes run from spot 0 to spots `width` and `height`. */
typedef struct {
    spot *spots;
    int width, height;
} canvas;

/* The caller frees the spots. */
canvas canvas_of(const panel *where, int width, int height);

static inline spot *canvas_at(const canvas *grid, int column, int line)
{
    return &grid->spots[line * (grid->width + 1) + column];
}

/* The sides are shares of the axes, from 0 to 1. */
bool canvas_is_clear(const canvas *grid, double left, double right, double bottom, double top);

char character_of(pen used);

#endif
