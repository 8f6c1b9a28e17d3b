/* The value of a parameter, or the time, at which a result of the master equation is greatest. */
#ifndef FD_MASTER_BEST_H
#define FD_MASTER_BEST_H

#include "master/master.h"

/* What to vary, over which range, and the column to make greatest. */
typedef struct {
    const fd_parameter *parameter; /* NULL for the time */
    double low, high;
    int column;
} fd_best_goal;

/* FD_ENAME unless the first name is t or a continuous parameter, and the second a column of the
 * master equation. FD_EVALUE unless the range is finite, ascending and allowed. FD_ESCOPE for
 * a parameter that the master equation does not cover. */
fd_status fd_best_goal_set(fd_best_goal *goal, const char *name, double low, double high,
                           const char *column);

/* As fd_master_check, at both ends of the range. */
fd_status fd_best_goal_check(const fd_best_goal *goal, const fd_model *model, double t);

typedef struct {
    double value; /* of the parameter: the best, or that at which a solve failed */
    fd_master_row row;
    double end; /* an end of the range that is as good, to within the error; else nan */
} fd_best;

/* The model need not be derived. FD_EVALUE means that the column is nowhere finite. */
fd_status fd_best_find(const fd_best_goal *goal, const fd_model *model, double t,
                       const fd_master_options *options, fd_best *best);

#endif
