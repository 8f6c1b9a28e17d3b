#ifndef FD_API_RESULT_H
#define FD_API_RESULT_H

#include "model/model.h"

struct fd_result {
    const fd_output *columns;
    size_t width, rows, capacity;
    double *values; /* row by row */
};

#endif
