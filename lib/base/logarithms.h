/* Arithmetic on the logarithms of numbers that a double cannot hold. */
#ifndef FD_BASE_LOGARITHMS_H
#define FD_BASE_LOGARITHMS_H

#include <math.h>

/* log(exp(a) + exp(b)) */
static inline double fd_log_add(double a, double b)
{
    const double high = fmax(a, b), low = fmin(a, b);
    return isinf(high) ? high : high + log1p(exp(low - high));
}

#endif
