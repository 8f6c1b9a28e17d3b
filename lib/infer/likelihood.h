/* How probable a sample is under a model. */
#ifndef FD_INFER_LIKELIHOOD_H
#define FD_INFER_LIKELIHOOD_H

#include "infer/lifetime.h"

/* Both sides together. */
static inline double fd_motor_speed(const fd_model *model, double load)
{
    return model->step * fd_step_rate(model, load);
}

/* The error of a speed, but for a common factor if the scatter is unknown. */
static inline double fd_speed_error(const fd_measurement *speed)
{
    return speed->sem > 0 ? speed->sem : 1;
}

/* Of the speeds' residuals, each over its error. */
double fd_sum_of_squares(const fd_sample *sample, const fd_model *model);

/* That common factor at its most likely value; 1 if the speeds come with errors. */
double fd_speed_scatter(const fd_sample *sample, const fd_model *model);

/* It is minus infinity where it cannot be computed. `mixtures` is room to work in. */
double fd_log_likelihood(const fd_sample *sample, const fd_model *model, fd_mixtures *mixtures);

#endif
