/* A trajectory to be fitted: its gain of overlap against time. */
#ifndef FD_FIT_SERIES_H
#define FD_FIT_SERIES_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double t;
    double gain;        /* the overlap less overlap0 */
    double sem;         /* 0 throughout a series without noise */
    double correlation; /* of its noise with that of the point before; see noise.h */
    double inaccuracy;  /* what a solver says that it may be off by */
} fd_observation;

/* Times are above 0 and strictly ascending. */
typedef struct {
    const fd_observation *at;
    size_t count;
} fd_series;

static inline const fd_observation *fd_last(fd_series series)
{
    return &series.at[series.count - 1];
}

static inline double fd_duration(fd_series series)
{
    return fd_last(series)->t - series.at[0].t;
}

static inline bool fd_is_noisy(fd_series series)
{
    return series.count > 0 && series.at[0].sem > 0;
}

static inline double fd_weight(const fd_observation *point)
{
    return point->sem > 0 ? 1 / (point->sem * point->sem) : 1;
}

/* A window spans this share of the last gain. */
#define FD_WINDOW_SHARE 0.1

/* Noise widens a window until it spans this many standard errors. */
#define FD_WINDOW_ERRORS 25

/* The gain that a window spans. Noise widens it to no more than `most_share` of the last gain. */
static inline double fd_window_height(double last_gain, double share, double sem, double most_share)
{
    return fmin(fmax(share * last_gain, FD_WINDOW_ERRORS * sem), most_share * last_gain);
}

/* The points whose times are within a factor of that of `centre`, and at least its two
 * neighbours. So `centre` must not be the first or the last point. */
static inline fd_series fd_around(fd_series all, size_t centre, double factor)
{
    size_t first = centre - 1, last = centre + 1;
    while (first > 0 && all.at[first - 1].t * factor >= all.at[centre].t)
        first--;
    while (last + 1 < all.count && all.at[last + 1].t <= all.at[centre].t * factor)
        last++;
    return (fd_series){all.at + first, last - first + 1};
}

#endif
