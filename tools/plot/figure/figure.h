/* A figure, as what is to be drawn. It knows nothing of tables or of gnuplot. */
#ifndef PLOT_FIGURE_FIGURE_H
#define PLOT_FIGURE_FIGURE_H

#include <stddef.h>

#include "plot/label.h"
#include "plot/request.h"

typedef struct {
    double x, y;      /* a y of nan is a gap */
    double low, high; /* of its error bar or band; nan for none */
} vertex;

typedef enum {
    /* These lie behind the rest. */
    FAINT_DOTS,
    FAINT_LINE,
    BINS, /* a histogram's outline */

    DOTS,
    LINE, /* with a band, if it has errors */
    STEPS,
    POINTS,
    JOINED_POINTS
} mark;

enum { BLACK = -1, GREY = -2 };

typedef struct {
    mark mark;
    int colour;       /* the number of a series, BLACK or GREY */
    int symbol, dash; /* each numbered from 0; the first dash is a solid line */
    bool is_theory, has_errors;
    bool has_bars;      /* a line whose errors are few enough to be bars, and no band */
    bool lacks_errors;  /* though others of its kind have them */
    bool is_among_data; /* a theory in a panel that has measurements */
    bool is_sparse;     /* single values that are few enough to be drawn larger */
    bool is_guide;      /* a line that marks a time or a level */
} pen;

typedef struct {
    pen pen;
    label meaning; /* what the legend says of this kind of curve; may be empty */
    size_t series;
    int look; /* 0, or which further file or quantity of the figure's measurements it shows */
    vertex *at;
    size_t count, capacity;
} curve;

typedef struct {
    double left, right, bottom, top, value;
} cell;

typedef struct {
    label words;
    const char *name; /* for messages */
    axis_request asked;
    double log_from; /* the ratio of its extremes that makes it logarithmic; 0 for none */
    bool is_density;
    bool is_ratio;     /* of a theory to the data */
    bool is_whole;     /* it counts things, so no tic lies between whole numbers */
    label *categories; /* if not NULL, the values are their numbers */
    size_t category_count;

    bool is_log;
    double low, high;
} axis;

typedef struct {
    label title;
    size_t quantity, facet; /* which of -y it shows, and for which values of the other sweeps */
    axis x, y, colour;      /* the last has a name only in a map */
    curve *curves;
    size_t curve_count, curve_capacity;
    cell *cells; /* of a map */
    size_t cell_count;
} panel;

typedef struct {
    label title;
    panel *panels; /* those of one quantity are together */
    label *series;
    size_t panel_count, quantity_count, series_count, colour_count;
    bool has_ratios;                    /* the second half of the panels belong under the first */
    label *x_categories, *y_categories; /* which the panels share */
} figure;

/* The curve is good until the next is added. */
curve *panel_add_curve(panel *where, curve added);
void panel_remove_curve(panel *where, size_t index);
void curve_add(curve *line, vertex added);

static inline bool is_line(mark drawn)
{
    return drawn == FAINT_LINE || drawn == BINS || drawn == LINE || drawn == STEPS ||
           drawn == JOINED_POINTS;
}

static inline bool is_faint(mark drawn)
{
    return drawn == FAINT_DOTS || drawn == FAINT_LINE;
}

/* A curve is drawn in layers, so that no band or bar hides another curve's points. */
typedef enum { FILL, FAINT, BARS, STROKE, SYMBOLS, LAYER_COUNT } layer;

bool has_layer(pen used, layer drawn);

void figure_free(figure *drawn);

#endif
