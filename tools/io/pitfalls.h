/* Tables that a simulation or a theory can answer, but most likely not as the user meant. Each
 * pitfall gets one warning. */
#ifndef IO_PITFALLS_H
#define IO_PITFALLS_H

#include "io/rows.h"

enum { MOST_CONVERSIONS = LAB_COUNT * (FD_MOST_CHANGES + 1) };

/* A kd or a concentration of the input, beside the parameter that it stands for. */
typedef struct {
    const lab_quantity *lab;
    size_t from, to; /* the columns; `from` is k_on if the kd is k_off / k_on */
    double factor;   /* from the unit of that label to ours */
} conversion;

/* What is still to be checked, row by row. */
typedef struct {
    rows *table;
    bool started;
    size_t t; /* the tool's own time, if the table is an average that has none; or NO_COLUMN */
    conversion conversions[MOST_CONVERSIONS];
    size_t conversion_count;
} pitfalls;

/* Warns of what the header shows. */
pitfalls pitfalls_open(rows *table, const coordinate *coordinates);

/* Warns of what the current row shows. */
void pitfalls_check(pitfalls *watch, const fd_model *model);

#endif
