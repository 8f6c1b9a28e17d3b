/* What the fits of a trajectory give. */
#ifndef FD_FIT_FITTED_H
#define FD_FIT_FITTED_H

#include <math.h>

#include "model/quantity.h"

typedef enum {
    FD_FIT_SPEED0,
    FD_FIT_EXPONENT,
    FD_FIT_T_TRANSITION,
    FD_FIT_PLATEAU,
    FD_FIT_TAU,
    FD_FIT_MAX_SPEED,
    FD_FIT_T_MAX_SPEED,
    FD_FIT_COUNT
} fd_fitted;

/* Each has two columns, its value and then its error. The glassy time stands before the greatest
 * speed, which is written only if asked for. */
enum { FD_FIT_GLASSY_COLUMN = 2 * FD_FIT_MAX_SPEED, FD_FIT_COLUMNS = 2 * FD_FIT_COUNT + 1 };
#define FD_FIT_COLUMN(fitted) (2 * (fitted) + ((fitted) >= FD_FIT_MAX_SPEED))

extern const fd_output fd_fit_outputs[FD_FIT_COLUMNS];

typedef struct {
    double value, se;
    const char *remark; /* why the value is nan, or what it must be taken with; else NULL */
} fd_estimate;

static inline fd_estimate fd_no_estimate(const char *why_not)
{
    return (fd_estimate){NAN, NAN, why_not};
}

/* The remarks that several files give. */
extern const char fd_not_linear[], fd_still_creeps[], fd_no_relaxation[], fd_no_transition[],
    fd_lost_in_noise[], fd_slower_is_hidden[];

#endif
