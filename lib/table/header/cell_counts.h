/* What kinds of cell a line holds. That tells a row from a header, and a header from the lines
 * that explain it. */
#ifndef FD_TABLE_HEADER_CELL_COUNTS_H
#define FD_TABLE_HEADER_CELL_COUNTS_H

#include "table/header/column_name.h"
#include "table/text/split.h"

typedef struct {
    size_t cells;      /* that are neither empty nor a dash */
    size_t numbers;    /* but 0 and 1 among units are a row's number and the unit of a pure one */
    size_t missing;    /* NA and the like */
    size_t known;      /* the caller's names */
    size_t units;      /* such as nm or [1/s] */
    size_t ambiguous;  /* known names that are units too, as kT is */
    size_t types;      /* R's <dbl> and the like */
    size_t statistics; /* mean, std and the like */
} fd_cell_counts;

fd_cell_counts fd_count_cells(const fd_record *record, const fd_vocabulary *vocabulary);

/* Whether a line is mostly units, types or statistics, as those under a header are. */
bool fd_annotates(const fd_cell_counts *counts);

/* Whether any cell is a number in digits. This is quick enough for every row. */
bool fd_has_digits(const fd_record *record);

/* Whether a cell is a unit. One that we do not know counts if it has a slash or is all in
 * brackets, so that it is refused and not passed over. */
bool fd_cell_is_unit(const char *cell);

/* Whether a cell is empty, or holds only dashes, which say the same in a header. */
bool fd_is_dash(const char *cell);

/* A number, or one as R prints it before a row: 7: or [7,]. If it is none, the result is nan. */
double fd_row_number(const char *cell);

#endif
