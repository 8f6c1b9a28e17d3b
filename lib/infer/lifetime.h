/* The distribution of a lifetime: a mixture of exponentials, with one for each site. */
#ifndef FD_INFER_LIFETIME_H
#define FD_INFER_LIFETIME_H

#include "infer/dqds.h"
#include "infer/sample.h"

/* The work grows with the square of the sites. */
enum { FD_MOST_FITTED_SITES = 1000 };

typedef struct {
    double rate, weight;
} fd_mode;

/* The survival is the sum of weight exp(-rate t). */
typedef struct {
    fd_mode *modes; /* the slowest is first */
    int count;
} fd_mixture;

typedef struct {
    double log_survival, hazard;
} fd_survival;

fd_survival fd_mixture_at(const fd_mixture *mixture, double t);

/* The logarithm of the chance that a lifetime is between two times, of which the second may be
 * infinite. */
double fd_mixture_log_between(const fd_mixture *mixture, double from, double to);

/* The mean of the lifetimes that are recorded in an event's window and frames, less its dead time.
 */
double fd_recorded_mean(const fd_mixture *mixture, const fd_measurement *event);

/* Their variance, for a mixture of one rate. */
double fd_recorded_variance(const fd_mixture *mixture, const fd_measurement *event);

/* The time at which the survival has fallen to a value, roughly. `from` is no later than that. */
double fd_mixture_time_of(const fd_mixture *mixture, double log_survival, double from);

/* Where one bond, head or minifilament lets go, this rate is the whole distribution. */
static inline double fd_release_rate(const fd_model *model, fd_fitted_law law, double load)
{
    return law == FD_LAW_SLIP   ? fd_unbind_rate(model, 1, 1, load)
           : law == FD_LAW_HEAD ? fd_head_detach_rate(model, load)
                                : fd_detach_rate(model, load);
}

/* The mixtures of a sample's conditions under one model. They are solved a batch ahead, so it pays
 * to ask for them in order. */
typedef struct {
    const fd_sample *sample;
    const fd_model *model;
    size_t first, end; /* the conditions that are solved */
    fd_mixture solved[FD_BATCH];
    fd_mode *modes;
    fd_qd_row *rows;
} fd_mixtures;

/* Free them even if this fails. */
fd_status fd_mixtures_init(fd_mixtures *mixtures, int most_sites);
void fd_mixtures_free(fd_mixtures *mixtures);

/* The sample and the model must last while the mixtures are asked for. */
void fd_mixtures_start(fd_mixtures *mixtures, const fd_sample *sample, const fd_model *model);

/* Good until the next call. It holds nan where the rates are beyond a double. */
const fd_mixture *fd_mixtures_get(fd_mixtures *mixtures, size_t condition);

#endif
