/* The columns of one or more tables. The first header fixes them, and later ones may order them
 * differently or give other units. */
#ifndef FD_TABLE_HEADER_COLUMNS_H
#define FD_TABLE_HEADER_COLUMNS_H

#include "base/index.h"
#include "table/header/header.h"

typedef struct {
    char *name;
    const char *unit;              /* ours, or NULL unless it is known to hold numbers */
    char unit_below[FD_NAME_SIZE]; /* what the row of units says of it; may be empty */
    size_t position;               /* in the rows under the current header, or FD_INDEX_NONE */
    double factor;                 /* from the unit of the current header */
    size_t plain_position;         /* the position, or FD_INDEX_NONE if the factor is not 1 */
    bool counts_rows;              /* see fd_counts_rows */
} fd_column;

/* A new one is all zeros. */
typedef struct {
    fd_column *items;
    size_t count, capacity;
    fd_index names;
    bool gaps; /* the current header has cells with no name */
} fd_columns;

/* The scanner has the layout of the header's rows, and gets the fault. */
bool fd_columns_match(fd_columns *columns, const fd_header *header, fd_scanner *scanner);

/* The index of a column, or FD_INDEX_NONE. */
size_t fd_columns_find(const fd_columns *columns, const char *name);

/* How many cells of a record name one of the columns. */
size_t fd_columns_named_by(const fd_columns *columns, const fd_record *record,
                           const fd_vocabulary *vocabulary);

void fd_columns_free(fd_columns *columns);

#endif
