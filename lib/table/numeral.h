/* Numbers as people write them: a decimal comma, grouped thousands, a typographic minus. */
#ifndef FD_TABLE_NUMERAL_H
#define FD_TABLE_NUMERAL_H

#include <stdbool.h>

typedef enum {
    FD_MARK_NONE,
    FD_MARK_POINT,
    FD_MARK_COMMA,
    FD_MARK_POINT_OR_THOUSANDS, /* 1.234 */
    FD_MARK_COMMA_OR_THOUSANDS  /* 1,234 */
} fd_mark;

enum { FD_NUMERAL_SIZE = 128 };

typedef struct {
    char plain[FD_NUMERAL_SIZE]; /* as fd_parse_number reads it; a doubtful mark is decimal */
    double value;
    fd_mark mark;
} fd_numeral;

bool fd_numeral_read(const char *text, fd_numeral *numeral);

/* Empty, NA and the like. */
bool fd_is_missing(const char *text);

#endif
