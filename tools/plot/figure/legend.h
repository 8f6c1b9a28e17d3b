/* Which colour, dash and symbol each curve gets, and the legend that explains them. */
#ifndef PLOT_FIGURE_LEGEND_H
#define PLOT_FIGURE_LEGEND_H

#include "plot/figure/figure.h"

typedef struct {
    label words;
    pen pen;
} legend_entry;

typedef struct {
    legend_entry *entries;
    size_t count, capacity;
} legend;

/* The caller frees the entries. */
legend choose_pens(figure *drawn);

/* The entry is good until the next is added. */
legend_entry *legend_add(legend *key, label words, pen used);

#endif
