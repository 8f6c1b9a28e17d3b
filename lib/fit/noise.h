/* The noise along an averaged trajectory. Its points share their runs, so their errors are
 * correlated. */
#ifndef FD_FIT_NOISE_H
#define FD_FIT_NOISE_H

#include <gsl/gsl_rng.h>

#include "fit/series.h"

/* The size of the noise from point to point, in units of the errors if the series has them. It is 0
 * for a smooth series. */
double fd_noise_size(fd_series series);

/* Sets the correlation of each point, from how much smoother the series is than its errors. */
void fd_noise_correlate(fd_observation *points, size_t count);

/* Copies a series, with fresh noise of that size and correlation added. */
void fd_noise_add(fd_series series, gsl_rng *rng, fd_observation *copy);

#endif
