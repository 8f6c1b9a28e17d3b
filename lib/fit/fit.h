/* The power-law analysis of an averaged trajectory (Appendix B of the paper). */
#ifndef FD_FIT_FIT_H
#define FD_FIT_FIT_H

#include "fit/fitted.h"
#include "fit/series.h"

/* The points are as fd_series wants them, and get their correlations here. False if memory ran
 * out. GSL's error handler must be off. */
bool fd_fit_series(fd_observation *points, size_t count, fd_estimate fits[FD_FIT_COUNT]);

#endif
