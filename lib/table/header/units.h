/* The units that a header may name. */
#ifndef FD_TABLE_HEADER_UNITS_H
#define FD_TABLE_HEADER_UNITS_H

#include <stdbool.h>

enum { FD_NAME_SIZE = 64 }; /* of a name or a unit, with its NUL */

/* What a value in `theirs` is multiplied by to be in `ours`, or 0 if it cannot be converted. */
double fd_unit_factor(const char *theirs, const char *ours);

/* The same for a unit that has lost its signs by becoming part of a name: pN_um or 1.min. */
double fd_unit_factor_loosely(const char *theirs, const char *ours);

/* Writes such a unit as fd_unit_factor takes it. False if it cannot be converted. */
bool fd_unit_respell(const char *theirs, const char *ours, char spelling[FD_NAME_SIZE]);

/* Whether this is a unit that we know, other than that of a pure number. */
bool fd_is_unit(const char *text);

#endif
