/* The power-law analysis of an averaged trajectory (Appendix B of the paper). */
#ifndef FD_STATS_FIT_H
#define FD_STATS_FIT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double t, gain;
    double sem; /* 0 throughout a series without errors */
} fd_observation;

/* Times are above 0 and strictly ascending. */
typedef struct {
    const fd_observation *at;
    size_t count;
} fd_series;

typedef struct {
    double value, se;
    const char *why_not; /* if the value is nan */
} fd_estimate;

typedef enum {
    FD_FIT_SPEED0,
    FD_FIT_EXPONENT,
    FD_FIT_T_TRANSITION,
    FD_FIT_PLATEAU,
    FD_FIT_TAU,
    FD_FIT_COUNT
} fd_fitted;

/* GSL's error handler must be off. */
void fd_fit_series(fd_series series, fd_estimate fits[FD_FIT_COUNT]);

/* The parts of it. Each window is the one that fd_fit_series chose. */
fd_estimate fd_no_estimate(const char *why_not);
fd_estimate fd_fit_speed(fd_series early);
fd_estimate fd_fit_exponent(fd_series early);
fd_estimate fd_fit_transition(fd_series all, fd_series early, fd_estimate exponent);
void fd_fit_relaxation(fd_series late, fd_estimate *plateau, fd_estimate *tau);

static inline double fd_weight(const fd_observation *point)
{
    return point->sem > 0 ? 1 / (point->sem * point->sem) : 1;
}

static inline bool fd_is_weighted(fd_series series)
{
    return series.count > 0 && series.at[0].sem > 0;
}

#endif
