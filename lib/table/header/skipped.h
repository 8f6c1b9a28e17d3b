/* Titles and comments go in silence, but not one that may have been a row, a header, a setting or
 * the units. */
#ifndef FD_TABLE_HEADER_SKIPPED_H
#define FD_TABLE_HEADER_SKIPPED_H

#include "table/header/columns.h"

/* For the comment that the scanner has just read and split. */
void fd_report_comment(fd_scanner *scanner, const fd_columns *columns);

/* For the lines from a place that is held to the current one. Those from `header_line` on are the
 * header, but for the comments among them. */
void fd_report_skipped(fd_scanner *scanner, const fd_columns *columns, fd_place from,
                       uint64_t header_line);

#endif
