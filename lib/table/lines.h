/* A stream as lines of UTF-8, whichever way they end. */
#ifndef FD_TABLE_LINES_H
#define FD_TABLE_LINES_H

#include "table/decode.h"

enum { FD_MAX_LINE = 1 << 20 };

typedef struct {
    size_t offset;
    uint64_t line; /* the number of the line last read */
} fd_place;

typedef struct {
    fd_decoder decoder;
    fd_text buffer, mended;
    bool ascii; /* the whole buffer is */
    /* While `held`, nothing is discarded, and `place` may be set back to any value it had. */
    bool held;
    fd_place place;
} fd_lines;

/* Not ended by a NUL, and good until the next is read. */
typedef struct {
    const char *at, *end;
} fd_span;

void fd_lines_open(fd_lines *lines, FILE *stream);
void fd_lines_close(fd_lines *lines);
fd_read fd_lines_next(fd_lines *lines, fd_span *line, fd_fault *fault);

#endif
