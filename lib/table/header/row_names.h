/* The names and numbers that R, pandas and ImageJ put before each row. Each function here looks at
 * the rows ahead. */
#ifndef FD_TABLE_HEADER_ROW_NAMES_H
#define FD_TABLE_HEADER_ROW_NAMES_H

#include "table/header/header.h"

/* Completes the layout, and warns where it has to guess. */
void fd_find_row_names(fd_scanner *scanner, const fd_header *header);

/* Whether a column holds row numbers that were saved, read back and given a name such as X. */
bool fd_counts_rows(fd_scanner *scanner, const char *name, size_t position);

#endif
