/* Which run a row belongs to, and a watch for runs that arrive twice. */
#ifndef IO_RUNS_H
#define IO_RUNS_H

#include "io/groups.h"
#include "io/tally.h"
#include "stats/runs_seen.h"

typedef struct {
    rows *table;
    size_t seed, run;
    size_t marker;           /* where a run has many rows, the column that marks one of them */
    const char *marker_word; /* and how */
    groups points;
    fd_runs_seen seen;
    tally repeats;
} run_watch;

/* The keys that tell one point of a sweep from another, and one sample time from another. */
groups point_keys(rows *table);

run_watch run_watch_open(rows *table);
fd_run_name run_watch_name(run_watch *watch);

/* `point` is the row's group under point_keys if the caller has it, and else FD_INDEX_NONE. */
void run_watch_enter(run_watch *watch, size_t point);

/* Gives the warning, if one is due. */
void run_watch_close(run_watch *watch);

#endif
