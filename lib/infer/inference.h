/* A whole fit: the most likely parameters, their intervals, and the test of the law. */
#ifndef FD_INFER_INFERENCE_H
#define FD_INFER_INFERENCE_H

#include "infer/profile.h"

typedef enum {
    FD_FITTED,
    FD_NOT_COVERED, /* see fd_uncovered_parameter */
    FD_NO_EVENTS,
    FD_ALL_CENSORED,
    FD_NO_TIME,         /* no lifetime is longer than its dead time */
    FD_NO_MOTION,       /* no speed is above 0 */
    FD_NO_SPARE_SPEEDS, /* none is left over to show the scatter, so there are no intervals */
    FD_NO_PEAK          /* the likelihood is 0 everywhere, or rises without end */
} fd_outcome;

typedef struct {
    fd_problem problem; /* with no workspace */
    fd_outcome outcome;
    fd_guess best;
    fd_information information;
    fd_interval intervals[FD_MOST_UNKNOWNS];
    double p; /* that the law fits at all */
} fd_inference;

/* How a lock rebinds is known only for the paper's model. This is the parameter that puts a problem
 * outside it, or NULL. Changes in time play no part in a fit. */
const fd_parameter *fd_uncovered_parameter(const fd_problem *problem);

/* The sample must outlive the inference. It fails only for want of memory. */
fd_status fd_infer(fd_problem problem, fd_inference *inference);

/* The fixed parameters with the best values of the others, for an inference that is FD_FITTED. */
fd_model fd_inference_model(const fd_inference *inference);

/* An unknown in its own unit. What the data do not determine is nan. */
typedef struct {
    double value, limit[2];
    bool on_bound; /* the best value is an end of the search */
    bool open[2];  /* the data set no such limit; it is the end of the range, if there is one */
} fd_finding;

fd_finding fd_inference_finding(const fd_inference *inference, size_t unknown);

#endif
