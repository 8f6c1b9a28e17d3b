/* A progress bar, if standard error is a terminal. */
#ifndef PARALLEL_PROGRESS_H
#define PARALLEL_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool visible;
    double started, drawn, done;
} progress;

progress progress_start(bool quiet);

/* A total of 0 is unknown. */
void progress_add(progress *bar, uint64_t runs, double total);

#endif
