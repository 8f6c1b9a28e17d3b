/* Where the panels and the legend go on the page. */
#ifndef PLOT_FIGURE_LAYOUT_H
#define PLOT_FIGURE_LAYOUT_H

#include "plot/figure/legend.h"
#include "plot/figure/page.h"
#include "plot/figure/tics.h"

/* In the page's unit, from its bottom left corner. */
typedef struct {
    double left, right, bottom, top;
} box;

typedef struct {
    page_setup page;    /* with its size */
    label title;        /* broken into lines */
    double title_width; /* of its longest line, or a little more */
    size_t rows, columns;
    double left, right, bottom, top;                  /* the margins of each panel */
    double title_height, legend_width, legend_height; /* what these take from the panels */
    double legend_x, legend_y;                        /* its top left corner */
    double slant; /* the height of the names along x, if they are too long to lie flat */
} layout;

layout lay_out(const figure *drawn, const legend *key, page_setup page);

/* The rectangle within a panel's axes. */
box panel_box(const layout *placed, size_t index);

/* As many tics as have room. */
tics tics_across(const layout *placed, const axis *along);
tics tics_upward(const layout *placed, const axis *along);

#endif
