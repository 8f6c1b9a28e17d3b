/* What the cells of a header name. */
#ifndef FD_TABLE_HEADING_H
#define FD_TABLE_HEADING_H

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

/* For fd_record_join: a unit in brackets belongs to its name. */
bool fd_continues_heading(const char *before, const char *cell);

#endif
