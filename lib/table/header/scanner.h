/* A stream as records, under the layout that its header has shown. */
#ifndef FD_TABLE_HEADER_SCANNER_H
#define FD_TABLE_HEADER_SCANNER_H

#include "table/header/column_name.h"
#include "table/text/split.h"

/* How many records a look ahead reads at most. */
enum { FD_LOOKAHEAD = 200 };

typedef enum {
    FD_NO_ROW_NAMES,
    FD_ROW_NUMBERS, /* which are dropped */
    FD_ROW_LABELS
} fd_row_names;

typedef struct {
    fd_separator separator;
    size_t width;           /* the cells of a row */
    fd_row_names row_names; /* in a first cell that has no name */
    size_t shift;           /* 1 if the header has no cell at all for them */
    bool remarks;           /* a row may end in one more cell, which is a comment */
    bool headless;          /* the table has no header, and the user has named its columns */
} fd_layout;

/* A rule such as |---|---| counts as blank, and so does a line of empty cells. */
typedef enum { FD_LINE_BLANK, FD_LINE_COMMENT, FD_LINE_TEXT } fd_line_kind;

typedef struct {
    const fd_vocabulary *vocabulary;
    fd_lines lines;
    fd_layout layout;
    fd_text_span line; /* on which the record starts; good unless a quoted cell has read on */
    fd_line_kind kind;
    fd_record record; /* of a comment, what follows the # */
    fd_fault fault;   /* says why a call failed */
    size_t skips_reported;
} fd_scanner;

/* Reads a line, and does not split it. */
fd_read fd_scanner_next_line(fd_scanner *scanner);

/* The separator of that line, if it is one of names. */
fd_separator fd_scanner_separator(fd_scanner *scanner);

/* Splits that line as one of names. */
bool fd_scanner_split_names(fd_scanner *scanner, fd_separator separator);

/* Reads a line, and splits it: a comment as names, and any other as a row. */
fd_read fd_scanner_next(fd_scanner *scanner);

/* A look ahead. What it reads is read again after fd_lookahead_undo. */
typedef struct {
    fd_place start;
    size_t records;
} fd_lookahead;

fd_lookahead fd_lookahead_start(const fd_scanner *scanner);

/* Whether the look ahead is still within its limits of records and of memory. */
bool fd_lookahead_goes_on(const fd_lookahead *look, const fd_scanner *scanner);

/* Reads on to the next line of text, as a row. False at the limits, at the end, and at a fault,
 * which shows again when the line is read in earnest. */
bool fd_lookahead_next(fd_lookahead *look, fd_scanner *scanner);

void fd_lookahead_undo(const fd_lookahead *look, fd_scanner *scanner);

void fd_scanner_warn(const fd_scanner *scanner, uint64_t line, const char *column,
                     const char *format, ...) FD_PRINTF(4, 5);

#endif
