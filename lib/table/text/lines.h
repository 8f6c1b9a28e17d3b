/* A stream as lines of UTF-8, whichever way they end. */
#ifndef FD_TABLE_TEXT_LINES_H
#define FD_TABLE_TEXT_LINES_H

#include "table/text/decode.h"

enum { FD_MAX_LINE = 1 << 20 };

/* A point between two lines. */
typedef struct {
    uint64_t offset; /* in the decoded stream */
    uint64_t line;   /* the number of the line before it */
} fd_place;

typedef struct {
    fd_decoder decoder;
    fd_text buffer, converted;
    uint64_t discarded; /* the offset of the buffer's first byte */
    bool ascii;         /* the whole buffer is */
    bool unended;       /* the line last read had no line end */
    /* The text from this offset on is kept, so that `place` may be set back as far. The caller
     * moves it up, or memory grows. */
    uint64_t held;
    fd_place place;
} fd_lines;

/* Not ended by a NUL, and good until the next is read. */
typedef struct {
    const char *at, *end;
} fd_text_span;

void fd_lines_open(fd_lines *lines, FILE *stream);
void fd_lines_close(fd_lines *lines);
fd_read fd_lines_next(fd_lines *lines, fd_text_span *line, fd_fault *fault);

/* What the buffer holds from `place` on, as it is. */
static inline fd_text_span fd_lines_unread(const fd_lines *lines)
{
    const char *bytes = lines->buffer.bytes;
    return (fd_text_span){bytes + (lines->place.offset - lines->discarded),
                          bytes + lines->buffer.length};
}

#endif
