/* Rows gathered by their key columns, and numbered in order of first appearance. */
#ifndef GROUPS_GROUPS_H
#define GROUPS_GROUPS_H

#include "groups/last_digit.h"
#include "io/flagged_rows.h"
#include "io/rows.h"

typedef struct {
    rows *table;
    size_t *keys;
    size_t key_count;
    size_t kept_count; /* the last keys, which constants.h writes at the right end */
    bool quiet;        /* gives no warning of what it pools */

    size_t count;
    fd_index index;   /* the keys as rows spell them, and as they are unified */
    size_t *group_of; /* for each of those */
    size_t spelling_capacity;
    long_numbers *long_numbers; /* for each key */
    fd_text key, cells; /* `cells` holds the key cells of every group, each group's with a NUL */
    size_t *starts;
    size_t capacity;
} groups;

/* The parameters but the seed. Here and below, keys may be added or dropped before the first row.
 */
groups groups_of_parameters(rows *table);

/* The keys by the rule of columns/header.h, without those that only the values can show. */
groups groups_of_keys(rows *table);

/* The same for a table that fd-average may have written. Parameters
 * and a time that it kept at the right end stay there. */
groups groups_of_averages(rows *table);

/* The keys that --by names. */
groups groups_by(rows *table, const char *names);

bool groups_has_key(const groups *set, size_t index);
bool groups_shows_key(const groups *set, size_t index); /* at the left of its rows */
void groups_add_key(groups *set, size_t index);
void groups_drop_key(groups *set, size_t index);

/* R and pandas number their rows in a column such as X or index. As a key it would make each row a
 * group, so it is dropped, with a warning unless the set is quiet. */
void groups_drop_row_numbers(groups *set);

/* Names the columns that are neither keys, parameters, row numbers nor marked by rows_use. */
void groups_warn_of_unused(const groups *set, const char *advice);

/* The number in a cell of the current row if it takes no work to get, and else nan. */
static inline double quick_number(const rows *table, size_t index)
{
    const size_t position = table->columns[index].position;
    return position < table->parsed ? table->fields[position].value : NAN;
}

/* The group of the current row. */
size_t groups_find(groups *set);

static inline size_t groups_count(const groups *set)
{
    return set->count;
}

void groups_write_header(const groups *set);
void groups_write_keys(const groups *set, size_t group, fd_text *row);

/* A group's keys as NAME=VALUE, for messages. */
phrase groups_describe(const groups *set, size_t group);

void groups_free(groups *set);

#endif
