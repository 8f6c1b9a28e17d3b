/* A table that has no header, and whose columns the user names. */
#ifndef FD_TABLE_HEADER_GIVEN_NAMES_H
#define FD_TABLE_HEADER_GIVEN_NAMES_H

#include "table/header/header.h"
#include "table/header/titles.h"

/* Decides whether the user's names are for this table, since others that are read with it may have
 * headers of their own. If so, it sets the layout's `headless`, makes a header of the names, and
 * moves `start->header` to the first row. */
bool fd_give_names(fd_scanner *scanner, fd_start *start, fd_header *header);

#endif
