/* Missing measurements: they are left out, counted, and reported once. */
#ifndef CLI_OMISSIONS_H
#define CLI_OMISSIONS_H

#include <inttypes.h>

#include "cli/message.h"

typedef struct {
    uint64_t count;
    place first;
} omissions;

static inline void omissions_add(omissions *missing, place at)
{
    if (missing->count++ == 0)
        missing->first = at;
}

static inline void omissions_report(const omissions *missing, const char *column)
{
    if (missing->count > 0)
        warn_at(missing->first, column, "%" PRIu64 " missing %s left out, the first of them here",
                missing->count, missing->count == 1 ? "value is" : "values are");
}

#endif
