/* Reads tables as people save them. fd-table(5) says which forms those are. */
#ifndef FD_TABLE_READER_H
#define FD_TABLE_READER_H

#include <math.h>

#include "table/columns.h"
#include "table/number.h"
#include "table/numeral.h"

/* What the numbers of a table have shown of its decimal mark. */
typedef struct {
    bool point, comma;
    bool warned;            /* that it has both */
    uint64_t doubtful_line; /* the first with a number like 1.234, taken as a decimal */
} fd_marks;

typedef struct {
    const fd_vocabulary *vocabulary;
    fd_lines lines;
    fd_separator separator;
    fd_columns columns;
    fd_record row;
    fd_marks marks;
    fd_numeral numeral; /* holds the last cell that had to be rewritten */
    fd_fault fault;     /* says why a call failed */
} fd_reader;

fd_reader *fd_reader_alloc(const fd_vocabulary *vocabulary);
void fd_reader_free(fd_reader *reader);

/* Reads the header of the first stream, or of one more with the same columns. */
bool fd_reader_start(fd_reader *reader, FILE *stream);

fd_read fd_reader_next(fd_reader *reader);

/* A cell of the current row as it stands; empty if this table lacks the column. */
static inline const char *fd_reader_cell(const fd_reader *reader, size_t column)
{
    return fd_record_cell(&reader->row, reader->columns.items[column].position);
}

typedef enum { FD_CELL_FAULT, FD_CELL_NUMBER, FD_CELL_MISSING, FD_CELL_TEXT } fd_cell_kind;

typedef struct {
    fd_cell_kind kind;
    double value;     /* of a number, in our unit */
    const char *text; /* as a clean table would have it; good until the next cell is read */
} fd_cell;

fd_cell fd_reader_unusual_number(fd_reader *reader, size_t column);

/* A cell that ought to be a number. */
static inline fd_cell fd_reader_number(fd_reader *reader, size_t column)
{
    const char *text = fd_reader_cell(reader, column);
    double value;
    if (reader->marks.point && reader->columns.items[column].factor == 1 &&
        fd_parse_number(text, &value) && !isnan(value))
        return (fd_cell){FD_CELL_NUMBER, value, text};
    return fd_reader_unusual_number(reader, column);
}

/* A cell that may be anything. It is rewritten only if it is surely a number. */
const char *fd_reader_label(fd_reader *reader, size_t column);

#endif
