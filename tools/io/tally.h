/* Faults that do not stop a tool: they are counted, and reported once, where the first was. */
#ifndef IO_TALLY_H
#define IO_TALLY_H

#include <inttypes.h>

#include "cli/message.h"

typedef struct {
    uint64_t count;
    place first;
} tally;

static inline void tally_add(tally *faults, place at)
{
    if (faults->count++ == 0)
        faults->first = at;
}

static inline void report_missing(const tally *missing, const char *column)
{
    if (missing->count > 0)
        warn_at(missing->first, column, "%" PRIu64 " missing %s left out, the first of them here",
                missing->count, missing->count == 1 ? "value is" : "values are");
}

static inline void report_repeats(const tally *repeats, const char *column, const char *what)
{
    if (repeats->count > 0)
        warn_at(repeats->first, column,
                "the same %s came twice (%" PRIu64 " duplicates in all), so it counts double "
                "and the errors may be too small; is a shard included twice?",
                what, repeats->count);
}

#endif
