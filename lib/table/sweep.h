/* The VALUES of NAME=VALUES: a comma list of single values and ranges. A range is never spelt
 * out, so its size costs no memory. */
#ifndef FD_TABLE_SWEEP_H
#define FD_TABLE_SWEEP_H

#include "table/number/number.h"
#include "table/text/fault.h"

enum { FD_MAX_GRID = 100000000 };

typedef struct fd_sweep fd_sweep;

/* NULL if the fault says why not. Single values are not looked at: they may be words. */
fd_sweep *fd_sweep_parse(const char *values, fd_fault *fault);
void fd_sweep_free(fd_sweep *sweep);

size_t fd_sweep_size(const fd_sweep *sweep);

/* A value as text, which is either in the sweep or in `buffer`. */
const char *fd_sweep_value(const fd_sweep *sweep, size_t index, char buffer[FD_NUMBER_SIZE]);

#endif
