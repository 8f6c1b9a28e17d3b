/* An event in terms of its hazard: the rate of release among events that have lasted so far, and
 * that will end within the window. The checks of a fit compare the releases that were seen with the
 * integral of this hazard, which needs no model of the censoring. */
#ifndef FD_INFER_HAZARD_H
#define FD_INFER_HAZARD_H

#include "infer/lifetime.h"

double fd_hazard(const fd_mixture *mixture, const fd_measurement *event, double t);

/* The cumulative hazard: its integral from one time to another. */
double fd_hazard_between(const fd_mixture *mixture, const fd_measurement *event, double from,
                         double to);

/* Roughly the time at which the cumulative hazard since the dead time reaches a value. `from` is no
 * later than that. */
double fd_time_of_hazard(const fd_mixture *mixture, const fd_measurement *event, double cumulative,
                         double from);

/* The hazard is infinite at max_time. So this gives an event that ends in the last frame or the
 * last moments of its window as censored where those start, and any other event as it is. */
fd_measurement fd_short_of_max_time(const fd_measurement *event);

/* The cumulative hazard over the time for which an event was watched. If the law is right, its sum
 * over many events is the number of their releases, but for chance. */
double fd_expected_releases(const fd_mixture *mixture, const fd_measurement *event);

/* The mean of n lifetimes with one rate has a gamma distribution of shape n. With a max_time or
 * frames, this is the shape that gives the right variance. */
double fd_shape_of_mean(const fd_mixture *mixture, const fd_measurement *mean);

#endif
