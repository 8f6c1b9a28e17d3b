/* Results by name. */
#include "api/result.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"

fd_result *fd_result_alloc(void)
{
    return calloc(1, sizeof(fd_result));
}

void fd_result_free(fd_result *result)
{
    if (result)
        free(result->values);
    free(result);
}

fd_status fd_result_begin(fd_model *model, bool allowed, fd_result *result,
                          const fd_output *columns, size_t width, size_t rows)
{
    result->rows = 0;
    if (!allowed || width > FD_MOST_COLUMNS)
        return FD_EVALUE;
    memcpy(result->columns, columns, width * sizeof *columns);
    result->width = width;
    if (!FD_RESERVE(result->values, result->capacity, width * rows))
        return FD_ENOMEM;
    return fd_model_derive(model);
}

fd_status fd_theory_begin(fd_model *model, fd_scope scope, double t, bool allowed,
                          fd_result *result, const fd_output *columns, size_t width, size_t rows)
{
    const fd_status status = fd_result_begin(model, allowed, result, columns, width, rows);
    return status == FD_OK && !fd_scope_covers(scope, model, t) ? FD_ESCOPE : status;
}

double fd_last_time(const double *times, size_t count)
{
    double last = NAN;
    for (size_t i = 0; i < count; i++) {
        if (!(times[i] >= 0))
            return NAN;
        last = fmax(last, times[i]);
    }
    return last;
}

fd_status fd_result_finish(fd_status status, fd_result *result, size_t rows)
{
    result->rows = status == FD_OK ? rows : 0;
    return status;
}

size_t fd_result_rows(const fd_result *result)
{
    return result->rows;
}

fd_status fd_result_get(const fd_result *result, size_t row, const char *name, double *value)
{
    if (row >= result->rows)
        return FD_EVALUE;
    for (size_t i = 0; i < result->width; i++) {
        if (strcmp(name, result->columns[i].name) == 0) {
            *value = result->values[row * result->width + i];
            return FD_OK;
        }
    }
    return FD_ENAME;
}
