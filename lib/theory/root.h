/* The root of a rising function. */
#ifndef FD_THEORY_ROOT_H
#define FD_THEORY_ROOT_H

#include <gsl/gsl_math.h>

#include "forcedipole.h"

/* Finds it to 1e-14 of its size, or to `absolute`. An end at which the function has the wrong sign
 * is taken as the root, since rounding does that to a tight bracket. */
fd_status fd_rising_root(gsl_function *function, double low, double high, double absolute,
                         double *root);

#endif
