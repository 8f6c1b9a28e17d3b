/* Lines as records of cells: unquoted, trimmed, and free of tabs and line ends. */
#ifndef FD_TABLE_TEXT_SPLIT_H
#define FD_TABLE_TEXT_SPLIT_H

#include <math.h>

#include "table/text/lines.h"

enum { FD_MAX_COLUMNS = 4096 };

typedef enum {
    FD_TABS,
    FD_SEMICOLONS,
    FD_COMMAS,
    FD_BARS,       /* as in Markdown, with one more at each end of the line */
    FD_SPACES,     /* any run of blanks */
    FD_WIDE_SPACES /* a run of two or more, so that a label may hold single ones */
} fd_separator;

typedef struct {
    size_t start; /* in the record's text */
    double value; /* see `parsed` */
} fd_field;

/* A new one is all zeros. */
typedef struct {
    fd_text text; /* the cells, each ended by a NUL */
    fd_field *fields;
    size_t count, capacity;
    size_t filled; /* the count without the empty cells at the end */
    uint64_t line; /* where it starts */
    /* Most rows are split and parsed in one pass. Then `parsed` is their count of cells, and each
     * value is a number, or nan for a cell that needs a closer look. Else `parsed` is 0. */
    size_t parsed;
    bool quoted; /* its first cell was */
    bool joined; /* see fd_record_join */
    /* Where its text starts and ends: in bytes if spaces separate, and else, for names, in cells.
     */
    size_t indent, extent;
} fd_record;

static inline const char *fd_record_cell(const fd_record *record, size_t index)
{
    return index < record->count ? record->text.bytes + record->fields[index].start : "";
}

/* The number in a cell, if it was parsed with its row; else nan. */
static inline double fd_record_value(const fd_record *record, size_t index)
{
    return index < record->parsed ? record->fields[index].value : NAN;
}

/* The first of tab, semicolon, comma and bar that stands outside quotes, or else spaces. A bar
 * counts if it has a space on each side, and beats all but tabs if the line starts and ends with
 * one. */
fd_separator fd_separator_in(fd_text_span line);

/* Splits the line whose number is in `record->line`. A line end or a NUL must follow it. A quoted
 * cell may go on in `lines`, unless that is NULL. */
bool fd_record_split(fd_record *record, fd_text_span line, fd_separator separator, fd_lines *lines,
                     fd_fault *fault);

/* The quick way, for a line that needs nothing but its tabs, semicolons or commas turned into NULs.
 * False for any other, and for more cells than fd_record_split has made room for so far. */
bool fd_record_split_clean(fd_record *record, fd_text_span line, fd_separator separator);

/* Where spaces separate, one cell may have come apart. This joins each that `continues` the one
 * before it. */
void fd_record_join(fd_record *record, bool (*continues)(const char *before, const char *cell));

/* Adds a cell at the end. Running out of memory is remembered in `text.failed`. */
void fd_record_add(fd_record *record, const char *cell);

void fd_record_free(fd_record *record);

#endif
