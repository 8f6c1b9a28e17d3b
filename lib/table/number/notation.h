/* Values as people write them: a decimal comma, grouped thousands, a typographic minus, TRUE, NA.
 */
#ifndef FD_TABLE_NUMBER_NOTATION_H
#define FD_TABLE_NUMBER_NOTATION_H

#include <stdbool.h>

typedef enum {
    FD_MARK_NONE,
    FD_MARK_POINT,
    FD_MARK_COMMA,
    FD_MARK_POINT_OR_THOUSANDS, /* 1.234 */
    FD_MARK_COMMA_OR_THOUSANDS  /* 1,234 */
} fd_mark;

enum { FD_NOTATION_SIZE = 128 };

typedef struct {
    char plain[FD_NOTATION_SIZE]; /* as fd_parse_number reads it; a doubtful mark is decimal */
    double value;
    fd_mark mark;
} fd_notation;

bool fd_notation_read(const char *text, fd_notation *notation);

/* In any notation, nan and inf included. */
bool fd_is_number(const char *text);

/* TRUE and FALSE in any case, and R's T and F. */
bool fd_logical_read(const char *text, bool *value);

/* Empty, NA and the like. */
bool fd_is_missing(const char *text);

#endif
