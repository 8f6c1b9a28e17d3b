/* The header of a table: which line it is, and what its cells name. */
#ifndef FD_TABLE_HEADER_H
#define FD_TABLE_HEADER_H

#include "table/record.h"

/* A column that the caller knows. */
typedef struct {
    char name[64];    /* as the caller spells it */
    const char *unit; /* empty for a pure number, NULL for words */
} fd_term;

typedef struct {
    bool (*lookup)(const char *name, fd_term *term);
    void (*warn)(const fd_fault *fault);
    /* Columns whose names end so may be missing from some of several tables. NULL for none. */
    const char *optional_suffix;
} fd_vocabulary;

typedef struct {
    bool known;
    fd_term term;
    char unit[64]; /* what stood in brackets after a known name */
} fd_heading;

fd_heading fd_heading_read(const char *cell, const fd_vocabulary *vocabulary);

/* The number of lines that are searched for the header, and for the decimal mark after it. */
enum { FD_LOOKAHEAD = 200 };

/* Whether a look ahead from `start` may read another line. */
bool fd_may_look_ahead(const fd_lines *lines, fd_place start);

/* Whether a line starts with a # that opens a comment. */
bool fd_is_comment(fd_span line);

/* Skips titles and comments, and leaves `lines` after the header. They must be held. */
bool fd_header_find(fd_lines *lines, const fd_vocabulary *vocabulary, fd_record *header,
                    fd_separator *separator, fd_fault *fault);

/* Where spaces separate, a unit in brackets becomes a cell. This joins it to its name again. */
void fd_header_join_units(fd_record *header);

#endif
