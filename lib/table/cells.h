/* Cells as numbers and labels. What 1,234 means depends on the other numbers of its table. */
#ifndef FD_TABLE_CELLS_H
#define FD_TABLE_CELLS_H

#include "table/header/columns.h"
#include "table/number/notation.h"

/* What the numbers of a table have shown of its decimal mark. A new one is all zeros. */
typedef struct {
    bool point, comma;
    bool warned;            /* that it has both */
    uint64_t doubtful_line; /* the first with a number like 1.234, taken as a decimal */
    fd_notation rewritten;  /* holds the last cell that had to be */
} fd_decimal_marks;

typedef enum { FD_CELL_FAULT, FD_CELL_NUMBER, FD_CELL_MISSING, FD_CELL_TEXT } fd_cell_kind;

typedef struct {
    fd_cell_kind kind;
    double value;     /* of a number, in our unit */
    const char *text; /* as a clean table would have it; good until the next cell is read */
} fd_cell;

/* A cell of the scanner's record that ought to be a number. */
fd_cell fd_cell_number(fd_scanner *scanner, const fd_column *column, fd_decimal_marks *marks);

/* One that may be anything. It is rewritten only if it is surely a number. */
const char *fd_cell_label(fd_scanner *scanner, const fd_column *column, fd_decimal_marks *marks);

#endif
