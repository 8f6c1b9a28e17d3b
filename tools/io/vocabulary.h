/* Every column that any of the tools reads or writes. */
#ifndef IO_VOCABULARY_H
#define IO_VOCABULARY_H

#include "model/quantity.h"
#include "table/header/column_name.h"

typedef enum {
    ROLE_LABEL, /* none of ours */
    ROLE_PARAMETER,
    ROLE_COORDINATE,
    ROLE_RESULT
} column_role;

/* The columns that the tools add to those of the library. Each list ends with an empty one. */
extern const fd_output sample_columns[];

/* Makes a list of columns, up to an empty one, known to this tool alone, as coordinates. That suits
 * plain words, which others may have as labels. Call it before any input is opened. */
void vocabulary_add(const fd_output *own);

/* Any case of letters will do, but T is not t. */
column_role vocabulary_find(const char *name, fd_term *term);

/* Where the suffix of a statistic, such as _mean or _q25, starts in a name; else NULL. */
const char *statistic_suffix(const char *name);

/* The same for the _low or _high that ends the interval of a fitted parameter. */
const char *interval_suffix(const char *name);

#endif
