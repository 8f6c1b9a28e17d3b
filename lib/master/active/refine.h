/* The choice of resolution for the active dipole, and the error that it leaves. */
#ifndef FD_MASTER_ACTIVE_REFINE_H
#define FD_MASTER_ACTIVE_REFINE_H

#include "master/active/solution.h"

/* What is wanted of the solution: some values, which make up rows that have an error each. A
 * question is the first member of whatever else its functions need. */
typedef struct fd_question fd_question;
struct fd_question {
    size_t values, rows;
    fd_status (*evaluate)(const fd_question *question, const fd_solution *solution, double *values);
    double (*distance)(const fd_question *question, size_t row, const double *a, const double *b);
    double (*tolerance)(const fd_question *question, size_t row, const double *values);
};

/* FD_ESIZE if the dipole is plainly too large. It takes no time. */
fd_status fd_refine_check(const fd_model *model, double t);

/* Finds the solution's plan, and builds its coarsest mesh. */
fd_status fd_refine_begin(fd_solution *solution);

/* Refines until each error is within its tolerance, or nothing finer is affordable. */
fd_status fd_refine(fd_solution *solution, const fd_question *question, double *values,
                    double *errors);

#endif
