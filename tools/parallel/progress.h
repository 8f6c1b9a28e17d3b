/* A progress bar, if standard error is a terminal. */
#ifndef PARALLEL_PROGRESS_H
#define PARALLEL_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool visible;
    const char *unit;
    double started, drawn, done;
} progress;

/* Work that is often brief shows no bar for its first moment. */
progress progress_start(const char *unit, bool often_brief, bool quiet);

/* A total of 0 is unknown. */
void progress_add(progress *bar, uint64_t units, double total);

#endif
