/* Rows gathered by their key columns, and numbered in order of first appearance. */
#ifndef IO_GROUPS_H
#define IO_GROUPS_H

#include "io/rows.h"

typedef struct {
    rows *table;
    size_t *keys;
    size_t key_count;

    fd_index index;
    fd_text key, cells; /* `cells` holds the key cells of every group, each group's with a NUL */
    size_t *starts;
    size_t capacity;
} groups;

/* The usual keys are the parameters but the seed, and the columns left of `boundary`, which may
 * be NO_COLUMN. Further ones may be added or dropped before the first row. */
groups groups_usual(rows *table, size_t boundary);

/* The keys that --by names. */
groups groups_by(rows *table, const char *names);

bool groups_has_key(const groups *set, size_t index);
void groups_add_key(groups *set, size_t index);
void groups_drop_key(groups *set, size_t index);

/* The group of the current row. */
size_t groups_find(groups *set);

static inline size_t groups_count(const groups *set)
{
    return set->index.count;
}

void groups_write_header(const groups *set);
void groups_write_keys(const groups *set, size_t group, fd_text *row);

/* A group's keys as NAME=VALUE, for messages. */
phrase groups_describe(const groups *set, size_t group);

void groups_free(groups *set);

#endif
