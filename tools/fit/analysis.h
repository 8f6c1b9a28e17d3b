/* The fits of one curve, with what the model adds to them. */
#ifndef FIT_ANALYSIS_H
#define FIT_ANALYSIS_H

#include "fit/curves.h"
#include "fit/fitted.h"

typedef struct {
    fd_estimate fits[FD_FIT_COUNT];
    double glassy_time;
    const char *uncovered; /* a parameter that the glassy time does not allow for, or NULL */
    double scatter;        /* above 0 if it became the errors, or the factor by which they grew */
} analysis;

analysis analyse(curve *one, const curve_layout *layout);

#endif
