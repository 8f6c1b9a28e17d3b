/* Rows with a fault that does not stop the tool. They are counted, and reported once, at the first
 * of them. */
#ifndef IO_FLAGGED_ROWS_H
#define IO_FLAGGED_ROWS_H

#include <inttypes.h>

#include "cli/message.h"

typedef struct {
    uint64_t count;
    place first;
} flagged_rows;

static inline void flag_row(flagged_rows *faults, place at)
{
    if (faults->count++ == 0)
        faults->first = at;
}

static inline void report_missing(const flagged_rows *missing, const char *column)
{
    if (missing->count > 0)
        warn_at(missing->first, column, "%" PRIu64 " missing %s left out, the first of them here",
                missing->count, missing->count == 1 ? "value is" : "values are");
}

static inline void report_repeats(const flagged_rows *repeats, const char *column, const char *what)
{
    if (repeats->count > 0)
        warn_at(repeats->first, column,
                "the same %s came twice (%" PRIu64 " duplicates in all), so it counts double "
                "and the errors may be too small; is a shard included twice?",
                what, repeats->count);
}

#endif
