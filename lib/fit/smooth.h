/* The fits of a series without noise. */
#ifndef FD_FIT_SMOOTH_H
#define FD_FIT_SMOOTH_H

#include "fit/fitted.h"
#include "fit/series.h"

void fd_fit_smooth(fd_series series, fd_estimate fits[FD_FIT_COUNT]);

#endif
