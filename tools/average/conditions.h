/* A column of the user's that is no key, but may tell conditions apart: then fd-average pools what
 * it should not. Numbers show that by the way in which they repeat. */
#ifndef AVERAGE_CONDITIONS_H
#define AVERAGE_CONDITIONS_H

#include "io/groups.h"

typedef struct {
    size_t column;
    fd_index values, pairs; /* its values, and its pairs of a group and a value */
    size_t last, changes;   /* the value of the last row, and how often a row had another */
} candidate;

typedef struct {
    groups *set;
    candidate *at; /* a column is dropped once it has shown too many values */
    size_t count, rows;
} conditions;

conditions conditions_open(groups *set);

/* Takes the current row. */
void conditions_note(conditions *watch, size_t group);

/* Warns of each column that looks like a condition. */
void conditions_close(conditions *watch);

#endif
