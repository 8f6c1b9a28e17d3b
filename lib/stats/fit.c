/* Chooses the windows. Each spans a tenth of the last gain, unless noise would swamp that. */
#include "stats/fit.h"

#include <math.h>

static const double least_share = 0.1, most_early_share = 0.5, most_late_share = 0.8;

/* A window is widened until it spans this many standard errors. */
static const double clear_of_noise = 25;

fd_estimate fd_no_estimate(const char *why_not)
{
    return (fd_estimate){NAN, NAN, why_not};
}

static double window_height(const fd_observation *last, double sem, double most_share)
{
    return fmin(fmax(least_share * last->gain, clear_of_noise * sem), most_share * last->gain);
}

static fd_series early_window(fd_series all)
{
    const fd_observation *last = &all.at[all.count - 1];
    size_t count = 0;
    while (all.at[count].gain <= window_height(last, all.at[count].sem, most_early_share))
        count++;
    return (fd_series){all.at, count};
}

static fd_series late_window(fd_series all)
{
    const fd_observation *last = &all.at[all.count - 1];
    const double level = last->gain - window_height(last, last->sem, most_late_share);
    size_t first = 0;
    while (all.at[first].gain < level)
        first++;
    return (fd_series){all.at + first, all.count - first};
}

void fd_fit_series(fd_series series, fd_estimate fits[FD_FIT_COUNT])
{
    const char *why_not = NULL;
    if (series.count < 4)
        why_not = "there are fewer than 4 usable times above 0";
    else if (series.at[series.count - 1].gain <= 4 * series.at[series.count - 1].sem)
        why_not = "the last overlap is not clearly above overlap0";
    for (int i = 0; i < FD_FIT_COUNT; i++)
        fits[i] = fd_no_estimate(why_not);
    if (why_not)
        return;

    const fd_series early = early_window(series);
    const fd_observation *top = early.at + early.count;
    if (series.at[series.count - 1].gain < 10 * top->sem) {
        for (int i = FD_FIT_SPEED0; i <= FD_FIT_T_TRANSITION; i++)
            fits[i] = fd_no_estimate("the start is lost in noise; average more runs");
    } else {
        fits[FD_FIT_SPEED0] = fd_fit_speed(early);
        fits[FD_FIT_EXPONENT] = fd_fit_exponent(early);
        fits[FD_FIT_T_TRANSITION] = fd_fit_transition(series, early, fits[FD_FIT_EXPONENT]);
    }
    fd_fit_relaxation(late_window(series), &fits[FD_FIT_PLATEAU], &fits[FD_FIT_TAU]);
}
