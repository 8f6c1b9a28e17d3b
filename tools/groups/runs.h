/* Which run a row belongs to, and a watch for runs that arrive twice. */
#ifndef GROUPS_RUNS_H
#define GROUPS_RUNS_H

#include "groups/groups.h"
#include "io/flagged_rows.h"
#include "stats/runs_seen.h"

typedef struct {
    size_t point; /* of the sweep, whatever the time; points that have the same runs are one */
    fd_run_name name;
} run_id;

typedef struct {
    rows *table;
    size_t seed, run, t;
    size_t marker;           /* where a run has many rows, the column that marks one of them */
    const char *marker_word; /* and how */
    int64_t last_run;        /* a number that has been checked, as the next row may repeat it */
    groups points;
    bool has_changes;
    groups starts;    /* the points, whatever their changes */
    fd_index origins; /* pairs of a start and the key of its runs */
    size_t last_point, last_origin;
    fd_index samples; /* pairs of a point and a time */
    fd_runs_seen seen;
    flagged_rows repeats;
} run_watch;

/* The keys that tell one point of a sweep from another, and one sample time from another. */
groups point_keys(rows *table);

/* Whether a run may have several rows in one of these groups. */
bool may_share_runs(const groups *set);

/* Of the current row. Rows that differ only in their changes have the same runs if this is equal.
 */
uint64_t key_of_changes(rows *table);

run_watch run_watch_open(rows *table);

/* Of the current row. In a table of averages, which has no run, a point's runs count as one. */
fd_run_name run_watch_name(run_watch *watch);

/* Takes the current row. `group` is its group under point_keys, or FD_INDEX_NONE if the caller has
 * other keys. */
void run_watch_enter(run_watch *watch, size_t group);

/* Takes it instead for a caller that needs to know its run. */
run_id run_watch_identify(run_watch *watch);

/* Gives the warning, if one is due. */
void run_watch_close(run_watch *watch);

#endif
