/* The bytes of a stream, unpacked as they arrive if it is gzip. */
#ifndef FD_TABLE_TEXT_GZIP_H
#define FD_TABLE_TEXT_GZIP_H

#include <stdio.h>

#include "table/text/fault.h"

enum { FD_BLOCK_SIZE = 1 << 16 };

/* A new one is all zeros but for its stream. */
typedef struct {
    FILE *stream;
    bool started;
    struct fd_inflater *inflater; /* NULL unless the stream is gzip */
} fd_bytes;

/* Gives all the `*size` bytes asked for, at most a block, unless the stream ends first. Other
 * archives and workbooks are refused by name. */
bool fd_bytes_read(fd_bytes *source, char *bytes, size_t *size, fd_fault *fault);

void fd_bytes_close(fd_bytes *source);

#endif
