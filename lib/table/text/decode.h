/* The bytes of a stream as UTF-8. */
#ifndef FD_TABLE_TEXT_DECODE_H
#define FD_TABLE_TEXT_DECODE_H

#include <iconv.h>

#include "base/text.h"
#include "table/text/gzip.h"

typedef struct {
    fd_bytes source;
    bool started, ended;
    bool wide; /* UTF-16 or UTF-32, which `from_wide` converts */
    bool windows;
    iconv_t from_wide, from_windows;
    size_t held; /* bytes in `raw` that have not been converted yet */
    char raw[FD_BLOCK_SIZE];
} fd_decoder;

void fd_decoder_open(fd_decoder *decoder, FILE *stream);
void fd_decoder_close(fd_decoder *decoder);

/* Appends the next block, converted if the stream is wide. */
bool fd_decoder_fill(fd_decoder *decoder, fd_text *text, fd_fault *fault);

/* Appends a line as clean UTF-8. Bytes that are not UTF-8 are taken as Windows-1252, byte-order
 * marks are dropped, and a no-break space becomes a space. */
bool fd_decoder_to_utf8(fd_decoder *decoder, const char *line, size_t size, fd_text *text,
                        fd_fault *fault);

/* The length of the valid UTF-8 character that starts here, or 0. */
size_t fd_utf8_length(const unsigned char *at, size_t left);

#endif
