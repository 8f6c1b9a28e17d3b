/* The changes of an experiment cut its runs into phases. Cycles from different phases follow
 * different parameters, so a group that pools them gets a warning. */
#ifndef RATCHET_PHASES_H
#define RATCHET_PHASES_H

#include "io/rows.h"
#include "model/cycle.h"

typedef struct {
    double first, last; /* the start of its earliest cycle, and the end of its latest */
    bool is_seen;
} group_span;

typedef struct {
    rows *table;
    size_t t;
    bool is_watching; /* the table has changes, and no warning has been given */
    group_span *spans;
    size_t capacity;
} phase_watch;

phase_watch phase_watch_open(rows *table);

/* Takes the current row. */
void phase_watch_note(phase_watch *watch, size_t group, const fd_cycle *cycle);

void phase_watch_close(phase_watch *watch);

#endif
