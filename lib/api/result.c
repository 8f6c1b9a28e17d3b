/* Results by name. */
#include "api/result.h"

#include <stdlib.h>
#include <string.h>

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
