/* What goes where: the x axis, the quantities, and the columns that make series and panels. */
#ifndef PLOT_PLAN_PLAN_H
#define PLOT_PLAN_PLAN_H

#include "plot/plan/keys.h"
#include "plot/plan/quantity.h"
#include "plot/request.h"

enum { MAX_PANELS = 16, MAX_CATEGORIES = 40 };

typedef struct {
    const dataset *data;
    const request *asked;
    chart chart;
    keys keys;
    const variable *x;     /* NULL for a histogram, or if nothing varies */
    const variable *along; /* the swept column that a line follows: usually x; may be NULL */
    const variable *y;     /* of a map */
    bool is_scatter;       /* each row is an event of its own, to be neither joined nor averaged */

    quantity *quantities;
    size_t quantity_count;
    bool has_ratios; /* the second half of the quantities are theories over the data of the first */
    variable_list series_keys, panel_keys;
    variable_list pooled; /* columns that may be conditions, and that the figure does not show */
    partition series;
    size_t facet_rows[MAX_PANELS]; /* a row for each set of values of the panel keys */
    size_t facet_count;
} plan;

#endif
