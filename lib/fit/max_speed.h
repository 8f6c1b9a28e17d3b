/* The greatest speed along a trajectory. */
#ifndef FD_FIT_MAX_SPEED_H
#define FD_FIT_MAX_SPEED_H

#include "fit/fitted.h"
#include "fit/series.h"

/* Sets that speed and its time. It may be the initial speed, which must be in `fits` already. */
void fd_fit_max_speed(fd_series series, fd_estimate fits[FD_FIT_COUNT]);

#endif
