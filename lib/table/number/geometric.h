/* The terms of a geometric range. */
#ifndef FD_TABLE_NUMBER_GEOMETRIC_H
#define FD_TABLE_NUMBER_GEOMETRIC_H

#include <stddef.h>

/* The factor that was typed is `factor + rest`. A power magnifies the rounding error of a double,
 * so the rest counts. */
typedef struct {
    double first, factor, rest;
} fd_geometric;

/* How many steps lead to `last`; not a whole number as a rule. */
double fd_geometric_steps(fd_geometric range, double last);

/* A term, rounded so that it comes back unchanged from R, pandas and spreadsheets. */
double fd_geometric_term(fd_geometric range, size_t steps);

#endif
