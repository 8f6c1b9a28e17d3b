/* The greatest speed along a trajectory. */
#ifndef FD_STATS_MAX_SPEED_H
#define FD_STATS_MAX_SPEED_H

#include "stats/fitted.h"
#include "stats/series.h"

/* Sets that speed and its time. It may be the initial speed, which must be in `fits` already. */
void fd_fit_max_speed(fd_series series, fd_estimate fits[FD_FIT_COUNT]);

#endif
