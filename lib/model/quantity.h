/* What a named value is: its unit, and the values that it may take. */
#ifndef FD_MODEL_QUANTITY_H
#define FD_MODEL_QUANTITY_H

#include <float.h>
#include <stdbool.h>
#include <stddef.h>

typedef enum { FD_REAL, FD_INTEGER, FD_CHOICE, FD_SEED } fd_kind;

typedef struct {
    fd_kind kind;
    double low, high;           /* both allowed */
    const char *const *choices; /* ends with NULL; a choice's value is its index */
} fd_range;

/* The `low` of a range that starts above zero. */
#define FD_ABOVE_ZERO DBL_TRUE_MIN

typedef struct {
    const char *name;
    const char *unit; /* empty for a pure number */
    const fd_range *range;
    const char *meaning;
} fd_quantity;

/* A column that a simulation or a theory fills. */
typedef struct {
    const char *name;
    const char *unit; /* empty for a pure number, and NULL for a word */
} fd_output;

extern const fd_range fd_finite, fd_positive, fd_non_negative, fd_up_to_infinity, fd_natural;

bool fd_range_allows(const fd_range *range, double value);

/* The index of a choice, in any case of letters, or -1. */
int fd_range_choice(const fd_range *range, const char *word);

#endif
