/* The measurements that one fit rests on. */
#ifndef FD_INFER_SAMPLE_H
#define FD_INFER_SAMPLE_H

#include <stdbool.h>

#include "model/model.h"

/* Lifetimes of cross-linkers, lifetimes of a minifilament, or its speeds. */
typedef enum { FD_LAW_SLIP, FD_LAW_CATCH, FD_LAW_HILL } fd_fitted_law;

enum { FD_MOST_LABELS = 4 };

typedef struct {
    double load;
    double value;     /* a lifetime or a speed */
    double dead_time; /* a shorter lifetime would have gone unseen */
    double sem;       /* of a speed; 0 throughout if the scatter is to be estimated */
    double weight;    /* how many times it counts */
    uint32_t labels[FD_MOST_LABELS]; /* such as its molecule; the first marks its cluster */
    int sites;
    bool censored; /* still bound when the watch ended */
} fd_measurement;

/* A run of measurements that share their sites and load, and so their distribution. */
typedef struct {
    double load;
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
    size_t single_bonds;               /* the first conditions, which have one site */
    double weight, releases, exposure; /* in all */
    double log_errors;                 /* the sum of ln(sem) */
    double greatest_load;
    int most_sites;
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
