/* The columns of one or more tables. The first header fixes them, and later ones may order them
 * differently or give other units. */
#ifndef FD_TABLE_COLUMNS_H
#define FD_TABLE_COLUMNS_H

#include "base/index.h"
#include "table/heading.h"

typedef struct {
    char *name;
    bool numeric;    /* known to be */
    size_t position; /* under the current header, or FD_INDEX_NONE */
    double factor;   /* from the unit of the current header */
} fd_column;

/* A new one is all zeros. */
typedef struct {
    fd_column *items;
    size_t count, capacity;
    fd_index names;
    size_t width; /* of the current header */
    bool gaps;    /* it has cells with no name */
} fd_columns;

bool fd_columns_adopt(fd_columns *columns, const fd_record *header, const fd_vocabulary *vocabulary,
                      fd_fault *fault);

/* Whether a record is a header again, as `cat` leaves it. */
bool fd_columns_named_by(const fd_columns *columns, const fd_record *record,
                         const fd_vocabulary *vocabulary);

void fd_columns_free(fd_columns *columns);

#endif
