/* The column of a statistic is named for what it describes: force and sem make force_sem. */
#ifndef COLUMNS_STATISTIC_H
#define COLUMNS_STATISTIC_H

#include <stddef.h>

#include "columns/catalogue.h"

typedef struct {
    const char *name; /* q stands for every percentile, such as q25 */
    column_role role;
    bool is_averaged; /* fd-average writes it */
} statistic_type;

/* The statistic that a name ends in, after its last underscore; else NULL. */
const statistic_type *statistic_of(const char *name);

/* Where the suffix of one of fd-average's statistics, such as _mean or _q25, starts; else NULL. */
const char *statistic_suffix(const char *name);

/* Takes `size` bytes of the stem. The caller frees the name. */
char *statistic_name(const char *stem, size_t size, const char *statistic);

#endif
