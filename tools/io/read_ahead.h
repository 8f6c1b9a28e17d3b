/* Reads a long table in batches: while the tool works through the rows of one, a second thread
 * splits the next. The rows and the messages are those of fd_reader_next. */
#ifndef IO_READ_AHEAD_H
#define IO_READ_AHEAD_H

#include "table/reader.h"

typedef struct read_ahead read_ahead;

read_ahead *read_ahead_alloc(fd_reader *reader);

/* In place of fd_reader_next. */
fd_read read_ahead_next(read_ahead *ahead);

/* Before the reader is freed. It takes NULL. */
void read_ahead_free(read_ahead *ahead);

#endif
