/* The choice of resolution for the active dipole, and the error that it leaves. */
#ifndef FD_MASTER_ACTIVE_REFINE_H
#define FD_MASTER_ACTIVE_REFINE_H

#include "master/active/solves.h"

/* FD_ESIZE if the dipole is plainly too large. It takes no time. */
fd_status fd_refine_check(const fd_model *model, double t);

/* Fills in the problem's plan. FD_ESIZE if even a first estimate would cost too much. */
fd_status fd_refine_plan(fd_problem *problem);

/* About how many operations a first estimate takes. */
double fd_refine_least_work(const fd_problem *problem);

/* Refines until each error is within its tolerance, or no more can be gained. The runner may be
 * NULL. */
fd_status fd_refine(const fd_problem *problem, const fd_functional *wanted, fd_task_runner *runner,
                    double *values, double *errors);

#endif
