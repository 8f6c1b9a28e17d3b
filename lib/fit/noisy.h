/* The fits of a series with errors. */
#ifndef FD_FIT_NOISY_H
#define FD_FIT_NOISY_H

#include "fit/fitted.h"
#include "fit/series.h"

/* The correlations must be set. False if memory ran out. */
bool fd_fit_noisy(fd_series series, fd_estimate fits[FD_FIT_COUNT]);

#endif
