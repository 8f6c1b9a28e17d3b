#ifndef FD_API_RESULT_H
#define FD_API_RESULT_H

#include "model/scope.h"

enum { FD_MOST_COLUMNS = 16 };

struct fd_result {
    fd_output columns[FD_MOST_COLUMNS];
    size_t width, rows, capacity;
    double *values; /* row by row */
};

/* Empties the result, makes room in it, and derives the model, which is a copy of the caller's.
 * FD_EVALUE unless the call's arguments are `allowed`. */
fd_status fd_result_begin(fd_model *model, bool allowed, fd_result *result,
                          const fd_output *columns, size_t width, size_t rows);

/* The same for a theory, which must cover the model up to the time t. */
fd_status fd_theory_begin(fd_model *model, fd_scope scope, double t, bool allowed,
                          fd_result *result, const fd_output *columns, size_t width, size_t rows);

/* The latest of these times, or nan unless there are some, and all are 0 or more. */
double fd_last_time(const double *times, size_t count);

/* Gives it its rows if the status is FD_OK, and returns that status. */
fd_status fd_result_finish(fd_status status, fd_result *result, size_t rows);

#endif
