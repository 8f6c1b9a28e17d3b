/* The parameters that are no keys, but may have one value in each group. Those that do are written
 * at the right end of its row, or the next tool would take their defaults. So is a time other
 * than the default, for a tool that notes it. */
#ifndef GROUPS_CONSTANTS_H
#define GROUPS_CONSTANTS_H

#include "groups/groups.h"

typedef struct {
    size_t column;
    flagged_rows changes; /* rows that differ from the first of their group */
    bool is_averaged;     /* then the next tool can tell that it is lost */
} constant;

typedef struct {
    rows *table;
    constant *at;
    size_t count;
    double *values; /* for each group and parameter */
    size_t group_count, capacity;

    size_t time;   /* the column of t; NO_COLUMN if it is a key, or once it has varied */
    double *times; /* for each group */
    size_t time_count, time_capacity;
    flagged_rows time_changes;
    bool is_time_averaged;
    bool has_other_time; /* than the default */
} constants;

/* The keys must be settled. */
constants constants_open(const groups *set);

void constants_mark_averaged(constants *kept, size_t index);

/* Takes the current row. False if it differs in a parameter from the first of its group. */
bool constants_note(constants *kept, size_t group);

/* The same for its time, which must be noted in every row or in none. */
void constants_note_time(constants *kept, size_t group);

/* After the last row: a warning for each parameter or time that varies, and is lost without trace.
 */
void constants_warn(const constants *kept);

void constants_write_header(const constants *kept);
void constants_write(const constants *kept, size_t group, fd_text *row);
void constants_free(constants *kept);

#endif
