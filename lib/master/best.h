/* The value of a parameter, or the time, at which a result of the master equation is greatest. */
#ifndef FD_MASTER_BEST_H
#define FD_MASTER_BEST_H

#include "master/master.h"

typedef struct {
    const fd_parameter *parameter; /* NULL for the time */
    double low, high;
    int column;
} fd_search;

/* FD_ENAME unless the first name is t or a continuous parameter, and the second a column of the
 * master equation. FD_EVALUE unless the range is finite, ascending and allowed. */
fd_status fd_search_set(fd_search *search, const char *name, double low, double high,
                        const char *column);

/* As fd_master_check, at both ends of the range. */
fd_status fd_search_check(const fd_search *search, const fd_model *model, double t);

typedef struct {
    double value; /* of the parameter: the best, or that at which a solve failed */
    fd_master_row row;
    double end; /* an end of the range that is as good, to within the error; else nan */
} fd_best;

/* The model need not be derived. FD_EVALUE means that the column is nowhere finite. */
fd_status fd_best_find(const fd_search *search, const fd_model *model, double t, double tolerance,
                       fd_best *best);

#endif
