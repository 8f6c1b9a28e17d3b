/* The measurements that one fit rests on. */
#ifndef FD_INFER_SAMPLE_H
#define FD_INFER_SAMPLE_H

#include <stdbool.h>

#include "model/rates.h"

typedef enum {
    FD_LAW_SLIP,  /* lifetimes of cross-linkers */
    FD_LAW_CATCH, /* lifetimes of a minifilament */
    FD_LAW_HEAD,  /* lifetimes of a single myosin head */
    FD_LAW_HILL   /* speeds of a minifilament */
} fd_fitted_law;

enum { FD_MOST_LABELS = 4 };

/* Every form of lifetime is an interval within a window, with a weight:
 *
 *     dead_time <= fd_earliest <= the true lifetime <= fd_latest <= max_time
 *
 * Events outside the window go unseen. An exact lifetime is an interval of no length. */
typedef struct {
    double load;
    double value;                    /* a lifetime or a speed */
    double dead_time, max_time;      /* the latter may be infinite */
    double frame_time;               /* the lifetime was rounded to this; 0 if it is exact */
    double sem;                      /* of a speed or a mean lifetime; 0 if it is not known */
    double weight;                   /* the number of events that it stands for */
    uint32_t labels[FD_MOST_LABELS]; /* such as its molecule; the first marks its cluster */
    int sites;
    bool censored; /* still bound when the watch ended */
    bool is_mean;  /* of `weight` lifetimes with one site, none censored; so for a whole sample */
} fd_measurement;

static inline double fd_earliest(const fd_measurement *event)
{
    return fd_max(event->value - event->frame_time / 2, event->dead_time);
}

static inline double fd_latest(const fd_measurement *event)
{
    return event->censored ? event->max_time
                           : fd_min(event->value + event->frame_time / 2, event->max_time);
}

/* Lifetimes with one rate have a standard deviation equal to their mean beyond the dead time, so a
 * mean's standard error tells their number. Frames lessen the variance by half a frame, squared. */
static inline double fd_events_in_mean(const fd_measurement *mean)
{
    return pow((mean->value - mean->dead_time) / mean->sem, 2) -
           pow(mean->frame_time / 2 / mean->sem, 2);
}

/* A run of measurements that share their sites and load, and so their distribution. */
typedef struct {
    double load;
    double weight;
    double releases, exposure; /* lifetimes that were seen to end, and the time watched */
    size_t first, end;
    int sites;
} fd_condition;

typedef struct {
    fd_fitted_law law;
    fd_measurement *at; /* by sites, and then by load */
    size_t count;
    fd_condition *conditions;
    size_t condition_count;
    size_t plain_conditions;           /* the first so many need only their releases and exposure */
    double weight, releases, exposure; /* in all */
    double log_errors;                 /* the sum of ln(sem) */
    double greatest_load;              /* in size */
    int most_sites;
    bool has_frames, has_max_time, has_weights; /* in any measurement */
} fd_sample;

/* Also makes a fit independent of the order in which the measurements came. */
void fd_measurements_sort(fd_measurement *at, size_t count);

/* Takes over at least one sorted measurement, from malloc. Free the sample even if this fails. */
fd_status fd_sample_init(fd_sample *sample, fd_fitted_law law, fd_measurement *at, size_t count);
void fd_sample_free(fd_sample *sample);

/* A sample of about `size` evenly spread measurements, which stands in for a larger one. */
fd_status fd_sample_thin(const fd_sample *sample, size_t size, fd_sample *thinned);

/* Speeds that come with no errors. */
static inline bool fd_scatter_is_unknown(const fd_sample *sample)
{
    return sample->law == FD_LAW_HILL && sample->at[0].sem == 0;
}

#endif
