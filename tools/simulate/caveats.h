/* Warnings for points at which the runs are right, but easily misread. */
#ifndef SIMULATE_CAVEATS_H
#define SIMULATE_CAVEATS_H

#include "io/points.h"
#include "simulate/state/limits.h"

/* Some runs of one point, and how many of them met each limit. */
typedef struct {
    uint64_t runs, met[FD_LIMITS];
    fd_limits run; /* that the one under way has met */
} caveat_counts;

void caveats_end_run(caveat_counts *counts);

typedef struct {
    caveat_counts point; /* so far */
    uint64_t points[FD_LIMITS];
} caveat_report;

/* Takes the counts in the order of the output. `finished` is their point if they are the last of
 * it, and else NULL. */
void caveats_add(caveat_report *report, const caveat_counts *counts, const point *finished);

/* Says how many more points there were than have been named. */
void caveats_close(const caveat_report *report);

#endif
