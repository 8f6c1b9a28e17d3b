/* The greatest value of a costly function, which may have several humps. */
#ifndef FD_MASTER_MAXIMUM_H
#define FD_MASTER_MAXIMUM_H

#include "forcedipole.h"

enum { FD_MOST_TRIALS_AT_ONCE = 9 };

/* It is the first member of whatever else its function needs. That is given several points where
 * they do not depend on each other, so that it can work them out side by side. */
typedef struct fd_objective fd_objective;
struct fd_objective {
    fd_status (*evaluate)(fd_objective *objective, size_t count, const double *x, double *values);
};

/* Evaluates the objective at both ends, and then between them, until the best point that it has
 * tried is within a thousandth of the range of the maximum. The objective keeps that point. A value
 * that is not finite counts as the least, and a status other than FD_OK ends the search. */
fd_status fd_maximise(fd_objective *objective, double low, double high);

#endif
