/* Reads tables as people save them. fd-table(5) says which forms those are.
 *
 * A stream becomes bytes (gzip.c), UTF-8 (decode.c), lines (lines.c) and records of cells (split.c,
 * scanner.c). At its start the reader finds the header (titles.c), reads it (header.c), looks for
 * row names (row_names.c), and matches names and units to the columns (columns.c). Cells become
 * numbers only when they are asked for (cells.c). Wherever a step guesses, it warns. */
#ifndef FD_TABLE_READER_H
#define FD_TABLE_READER_H

#include <math.h>

#include "table/cells.h"
#include "table/number/number.h"

typedef struct {
    fd_scanner scanner; /* has the current row, and the fault if a call fails */
    fd_header header;
    fd_columns columns;
    fd_decimal_marks marks;
    uint64_t headers; /* read so far; each may move the columns */
    size_t parsed;    /* as in the row, but 0 until it is sure that a point marks decimals */
} fd_reader;

fd_reader *fd_reader_alloc(const fd_vocabulary *vocabulary);
void fd_reader_free(fd_reader *reader);

/* Reads the header of the first stream, or of one more with the same columns. */
bool fd_reader_start(fd_reader *reader, FILE *stream);

fd_read fd_reader_next(fd_reader *reader);

/* A cell of the current row as it stands; empty if this table lacks the column. */
static inline const char *fd_reader_cell(const fd_reader *reader, size_t column)
{
    return fd_record_cell(&reader->scanner.record, reader->columns.items[column].position);
}

/* The value of a cell, if it was parsed with its row and needs no closer look; else nan. */
static inline double fd_reader_quick_number(const fd_reader *reader, size_t column)
{
    const size_t position = reader->columns.items[column].plain_position;
    return position < reader->parsed ? reader->scanner.record.fields[position].value : NAN;
}

/* A cell that ought to be a number. */
static inline fd_cell fd_reader_number(fd_reader *reader, size_t column)
{
    const double value = fd_reader_quick_number(reader, column);
    return isnan(value)
               ? fd_cell_number(&reader->scanner, &reader->columns.items[column], &reader->marks)
               : (fd_cell){FD_CELL_NUMBER, value, fd_reader_cell(reader, column)};
}

static inline const char *fd_reader_label(fd_reader *reader, size_t column)
{
    return fd_cell_label(&reader->scanner, &reader->columns.items[column], &reader->marks);
}

#endif
