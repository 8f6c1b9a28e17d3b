/* A stretch of plain rows, split ahead of their use, so that another thread can do it. A row is
 * plain if it needs no guess, warning or fault: a batch ends before any other, and leaves it to
 * fd_reader_next. */
#ifndef FD_TABLE_BATCH_H
#define FD_TABLE_BATCH_H

#include "table/reader.h"

/* A new one is all zeros. */
typedef struct {
    fd_span text; /* in the reader's buffer; what is left of it after the split */
    fd_layout layout;
    fd_place place; /* of `text` */
    fd_record *rows;
    size_t count, capacity;
    bool stopped; /* before a line that is no plain row */
} fd_batch;

/* Gives a batch the text that the reader would read next. Until fd_batch_end, the reader may only
 * be used for the rows of another batch, and for their cells. */
void fd_batch_begin(fd_batch *batch, fd_reader *reader);

/* Touches nothing but the batch. */
void fd_batch_split(fd_batch *batch);

/* Moves the reader past the rows of the batch. */
void fd_batch_end(const fd_batch *batch, fd_reader *reader);

/* Makes one of them the reader's current row. */
void fd_batch_use(fd_batch *batch, size_t row, fd_reader *reader);

void fd_batch_free(fd_batch *batch);

#endif
