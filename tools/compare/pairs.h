/* The theories in a table, each paired with the data that it predicts. */
#ifndef COMPARE_PAIRS_H
#define COMPARE_PAIRS_H

#include "io/flagged_rows.h"
#include "io/rows.h"

/* What may be wrong with a row. */
typedef enum { NO_THEORY, NO_DATA, ZERO_DATA, NO_ERROR, COARSE_THEORY, FLAW_COUNT } flaw;

typedef struct {
    size_t theory, data;
    size_t error, count; /* the data's standard error and number of values; or NO_COLUMN */
    int master_column;   /* if me_error bounds the theory's own error; else -1 */
    char owner[FD_NAME_SIZE], quantity[2 * FD_NAME_SIZE]; /* me and force, for me_force */
    char ratio_name[4 * FD_NAME_SIZE], z_name[4 * FD_NAME_SIZE];
    bool has_flaw[FLAW_COUNT]; /* in any row so far */
} pair;

typedef struct {
    rows *table;
    pair *at;
    size_t count;
    flagged_rows flaws[FLAW_COUNT];
} pairs;

/* What cannot be had is nan. */
typedef struct {
    double data, error, ratio, z;
} comparison;

/* A table with no pair ends the tool. */
pairs pairs_find(rows *table);

/* Of the current row. */
comparison pair_compare(pairs *all, pair *one);

/* After the last row: one warning for each kind of flaw. */
void pairs_warn(const pairs *all, bool is_summary);

void pairs_free(pairs *all);

#endif
