/* Titles and comments go in silence, but not one that may have been a row, a header or a setting.
 */
#ifndef FD_TABLE_SKIPPED_H
#define FD_TABLE_SKIPPED_H

#include "table/columns.h"

/* For the comment that the scanner has just read. */
void fd_report_comment(const fd_scanner *scanner, const fd_columns *columns);

/* For the lines between two places, which must be held. */
void fd_report_titles(fd_scanner *scanner, const fd_columns *columns, fd_place from, fd_place to);

#endif
