/* In a table of the user's own, only the values can show that a column such as atp tells one curve
 * from another. So those columns are remembered row by row, and judged after the last. */
#ifndef FIT_CONDITIONS_H
#define FIT_CONDITIONS_H

#include "groups/groups.h"

typedef struct {
    size_t column;
    fd_index values; /* as text, each with its NUL */
    size_t *of_row, capacity;
    bool is_text, is_key;
} condition;

typedef struct {
    rows *table;
    condition *at;
    size_t count, row_count;
} conditions;

/* Where a row stands. */
typedef struct {
    size_t curve;
    double t;
} curve_time;

/* The columns that may be conditions, but are neither keys of the set nor used otherwise. */
conditions conditions_open(const groups *set);

/* Takes the current row. */
void conditions_note(conditions *found);

/* Makes keys of the conditions that tell curves apart, and numbers the curves of the rows anew, in
 * order of first appearance. */
void conditions_split(conditions *found, curve_time *of_row);

/* Those keys. */
void conditions_write_header(const conditions *found);
void conditions_write(const conditions *found, size_t row, fd_text *cells);

void conditions_free(conditions *found);

#endif
