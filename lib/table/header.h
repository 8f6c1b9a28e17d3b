/* Finds the header of a table, under any titles and comments. */
#ifndef FD_TABLE_HEADER_H
#define FD_TABLE_HEADER_H

#include "table/heading.h"

/* The number of lines that are searched for the header, and for the decimal mark after it. */
enum { FD_LOOKAHEAD = 200 };

/* Whether a look ahead from `start` may read another line. */
bool fd_may_look_ahead(const fd_lines *lines, fd_place start);

/* Whether a line starts with a # that opens a comment. */
bool fd_is_comment(fd_span line);

/* Skips titles and comments, and leaves `lines` after the header. They must be held. */
bool fd_header_find(fd_lines *lines, const fd_vocabulary *vocabulary, fd_record *header,
                    fd_separator *separator, fd_fault *fault);

#endif
