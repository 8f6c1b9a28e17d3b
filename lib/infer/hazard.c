/* With the survival S, the chance that an event which is seen at all outlasts t is proportional to
 * S(t) - S(max_time). The cumulative hazard is the fall of the logarithm of that. */
#include "infer/hazard.h"

/* The share of a window that counts as its last moments. */
static const double last_moments = 0.005;

static double log_outlasting(const fd_mixture *mixture, const fd_measurement *event, double t)
{
    return isinf(event->max_time) ? fd_mixture_at(mixture, t).log_survival
                                  : fd_mixture_log_between(mixture, t, event->max_time);
}

double fd_hazard(const fd_mixture *mixture, const fd_measurement *event, double t)
{
    const fd_survival here = fd_mixture_at(mixture, t);
    if (isinf(event->max_time))
        return here.hazard;
    return here.hazard * exp(here.log_survival - log_outlasting(mixture, event, t));
}

double fd_hazard_between(const fd_mixture *mixture, const fd_measurement *event, double from,
                         double to)
{
    return fd_plus(log_outlasting(mixture, event, from) - log_outlasting(mixture, event, to));
}

double fd_time_of_hazard(const fd_mixture *mixture, const fd_measurement *event, double cumulative,
                         double from)
{
    double target = log_outlasting(mixture, event, event->dead_time) - cumulative;
    if (isfinite(event->max_time)) {
        const double unseen = fd_mixture_at(mixture, event->max_time).log_survival;
        target = fd_max(target, unseen) + log1p(exp(-fabs(target - unseen)));
    }
    return fd_mixture_time_of(mixture, target, from);
}

fd_measurement fd_short_of_max_time(const fd_measurement *event)
{
    fd_measurement shortened = *event;
    if (isinf(event->max_time))
        return shortened;
    const double frame = event->frame_time, window = event->max_time - event->dead_time;
    const double last = event->max_time - (frame > 0 ? frame : last_moments * window);
    if (event->value >= last) {
        shortened.value = last + frame / 2;
        shortened.censored = true;
    }
    return shortened;
}

/* A release within an interval counts with the mean of its cumulative hazard, which is exponential
 * with the rate 1. */
double fd_expected_releases(const fd_mixture *mixture, const fd_measurement *event)
{
    if (event->is_mean)
        return (event->value - event->dead_time) / fd_recorded_mean(mixture, event);
    const fd_measurement seen = fd_short_of_max_time(event);
    const double before = fd_hazard_between(mixture, event, event->dead_time, fd_earliest(&seen));
    if (seen.censored)
        return before + !event->censored;
    if (event->frame_time == 0)
        return before;
    const double within = fd_hazard_between(mixture, event, fd_earliest(event), fd_latest(event));
    return before + (within > 0 ? 1 - within / expm1(within) : 0);
}

double fd_shape_of_mean(const fd_mixture *mixture, const fd_measurement *mean)
{
    return mean->weight * pow(fd_recorded_mean(mixture, mean), 2) /
           fd_recorded_variance(mixture, mean);
}
