/* The start of a trajectory: its speed, its power law, and where that law ends. Each is nan if
 * there are too few points. */
#ifndef FD_FIT_START_H
#define FD_FIT_START_H

#include "fit/line.h"
#include "fit/series.h"

/* The points before the gain passes a share of its last value, or more where noise would swamp
 * that. */
fd_series fd_early_window(fd_series all, double share);

/* Its intercept is the initial speed. */
fd_line fd_speed_line(fd_series early);

double fd_exponent(fd_series window);
double fd_transition_time(fd_series all, fd_series early);

/* The last time at which the local slope is within 10% and this margin of the exponent. */
double fd_latest_transition(fd_series all, fd_series early, double margin);

#endif
