/* Which runs of which points have been seen, so that one that comes twice can be told. Runs that
 * come in order take no memory beyond their point's. A new one is all zeros. */
#ifndef FD_STATS_RUNS_SEEN_H
#define FD_STATS_RUNS_SEEN_H

#include "base/index.h"

/* What tells the runs of one point apart. */
typedef struct {
    uint64_t seed, run;
} fd_run_name;

/* The unbroken runs of a point, from the first that came. */
typedef struct {
    uint64_t seed, count, first; /* side by side, GCC packs seed and first in a way that stalls */
    bool has_strays;
} fd_streak;

typedef struct {
    fd_streak *streaks; /* for each point */
    size_t streak_capacity;
    fd_index blocks; /* all other runs, in bitmaps of 512 */
    uint64_t *bits;
    size_t bit_capacity;
} fd_runs_seen;

typedef enum { FD_RUN_NEW, FD_RUN_REPEATED, FD_RUN_NO_MEMORY } fd_run_verdict;

fd_run_verdict fd_runs_seen_add(fd_runs_seen *seen, size_t point, fd_run_name name);
void fd_runs_seen_free(fd_runs_seen *seen);

#endif
