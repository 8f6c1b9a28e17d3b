/* The tics of an axis. They are chosen here, since the two gnuplots choose differently, and the
 * margins must leave room for them. */
#ifndef PLOT_FIGURE_TICS_H
#define PLOT_FIGURE_TICS_H

#include "plot/figure/figure.h"

enum { MAX_TICS = 48 };

typedef struct {
    double at[MAX_TICS];
    char plain[MAX_TICS][32], rich[MAX_TICS][32];
    size_t count;
    bool are_slanted;
    double step; /* if they are evenly spaced plain numbers, and else 0 */
} tics;

/* The least of 1, 2 and 5 times a power of ten that is not below the value. */
double round_step(double value);

/* For an axis of numbers, with at most about `most` intervals. */
tics tics_for(const axis *along, double most);

#endif
