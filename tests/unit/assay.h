/* Mock experiments, for trying the fits. They spell out the rate laws anew and run a lock bond by
 * bond, so they share no code with the likelihood. */
#ifndef TESTS_ASSAY_H
#define TESTS_ASSAY_H

#include "infer/inference.h"

typedef struct {
    fd_fitted_law law;
    int most_sites;    /* they run from 1 to this; 0 is 1 */
    const char *truth; /* as for model_with */
    const char *fitted[3];
    size_t count;
    double least_load, greatest_load;
    size_t load_steps; /* the loads are evenly spaced, or random if this is 0 */

    double dead_time; /* each event's is 0.5 to 1.5 times this */
    double watch;     /* and so is the time after that until it is censored */
    double max_time;  /* and, unless this is 0, the time after it beyond which events go unseen */
    double frame_time;

    size_t per_mean; /* unless this is 0, a row is the mean of so many events */
    bool uncounted;  /* then their number is judged from the mean's standard error */
    bool histogram;  /* equal events share a row */

    double noise;  /* of the speeds */
    bool with_sem; /* then each has an error of its own, 0.5 to 1.5 times that */

    size_t molecules;     /* 0 if all are alike */
    bool unequal;         /* the first molecules have most of the events */
    double heterogeneity; /* the standard deviation of the logarithms of their time scales */
} assay;

fd_sample assay_run(const assay *plan);

/* Whether a fit's interval holds a value. A limit may be nan only where the data set none. */
bool interval_holds(const fd_finding *found, double value);

/* Fits the plan's parameters. They start from the defaults, and the others are the true ones. */
fd_inference assay_fit(const assay *plan, const fd_sample *sample);

#endif
