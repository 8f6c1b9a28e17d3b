/* The units that a header may name. */
#ifndef FD_TABLE_UNITS_H
#define FD_TABLE_UNITS_H

/* What a value in `theirs` is multiplied by to be in `ours`, or 0 if it cannot be converted. */
double fd_unit_factor(const char *theirs, const char *ours);

#endif
