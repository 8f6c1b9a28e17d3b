/* A column of the user's that is no key, but may tell conditions apart: then fd-average pools what
 * it should not. Numbers show that by the way in which they repeat. */
#ifndef AVERAGE_CONDITION_WATCH_H
#define AVERAGE_CONDITION_WATCH_H

#include "groups/groups.h"

typedef struct {
    size_t column;
    fd_index values, pairs; /* its values, and its pairs of a group and a value */
    size_t last, changes;   /* the value of the last row, and how often a row had another */
} candidate;

typedef struct {
    groups *set;
    candidate *at; /* a column is dropped once it has shown too many values */
    size_t count, rows;
} condition_watch;

condition_watch condition_watch_open(groups *set);

/* Takes the current row. */
void condition_watch_note(condition_watch *watch, size_t group);

/* Warns of each column that looks like a condition. */
void condition_watch_close(condition_watch *watch);

#endif
