/* What the options ask for. Whatever they leave open is chosen from the table. */
#ifndef PLOT_REQUEST_H
#define PLOT_REQUEST_H

#include <stdbool.h>

typedef enum { CURVES, HISTOGRAM, MAP } chart;
typedef enum { ANY_SCALE, LINEAR, LOGARITHMIC } scale;

typedef struct {
    scale scale;
    double low, high; /* nan where open */
} axis_request;

typedef struct {
    const char *x, *y, *by, *title; /* NULL where open */
    chart chart;
    bool is_text; /* it is for a terminal */
    axis_request x_axis, y_axis, colour_axis;
} request;

/* The arguments of --log, --linear and --xrange or --yrange. Any may be NULL. */
axis_request axis_request_parse(char letter, const char *log, const char *linear,
                                const char *range);

#endif
