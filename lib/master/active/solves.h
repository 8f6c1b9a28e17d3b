/* The solves of one problem so far. None is done twice, and together they keep to a budget. */
#ifndef FD_MASTER_ACTIVE_SOLVES_H
#define FD_MASTER_ACTIVE_SOLVES_H

#include "base/tasks.h"
#include "master/active/solution.h"

/* What is wanted of a solution: rows of values, each row with one error. It is the first member of
 * whatever else its functions need. */
typedef struct fd_functional fd_functional;
struct fd_functional {
    size_t rows, width;
    fd_status (*evaluate)(const fd_functional *self, const fd_solution *solution, double *values);

    /* These take the values of one row. `usual_tolerance` must not depend on what the user asked
     * for, since it decides what is refined next. */
    double (*distance)(const fd_functional *self, const double *a, const double *b);
    double (*tolerance)(const fd_functional *self, const double *values);
    double (*usual_tolerance)(const fd_functional *self, const double *values);

    /* For a single time: whether the contour may be so wrong that the check could agree with it by
     * chance. It is not asked about cycles. */
    bool (*needs_contour_test)(const double *values);
};

enum { FD_MOST_SOLVES = 96, FD_MOST_AT_ONCE = 6 };

/* Set the first four, and leave the rest zeros. The runner may be NULL. */
typedef struct {
    const fd_problem *problem;
    const fd_functional *wanted;
    fd_task_runner *runner;
    double work_left;

    size_t count;
    fd_resolution resolutions[FD_MOST_SOLVES];
    double *values[FD_MOST_SOLVES];
} fd_solves;

/* Solves at each of these resolutions that is new, side by side if there is a runner. If that is
 * more than the work left, it does none of them and returns FD_ESIZE. */
fd_status fd_solves_add(fd_solves *solves, const fd_resolution *resolutions, size_t count);

/* The functional's values at a resolution, or NULL if it has not been solved. */
const double *fd_solves_at(const fd_solves *solves, fd_resolution resolution);

void fd_solves_free(fd_solves *solves);

#endif
