/* The fits of a series without noise. */
#ifndef FD_STATS_FIT_SMOOTH_H
#define FD_STATS_FIT_SMOOTH_H

#include "stats/fitted.h"
#include "stats/series.h"

void fd_fit_smooth(fd_series series, fd_estimate fits[FD_FIT_COUNT]);

#endif
