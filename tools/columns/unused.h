/* Nothing given is ignored in silence: a tool uses a column, passes it on, or names it here. */
#ifndef COLUMNS_UNUSED_H
#define COLUMNS_UNUSED_H

#include "cli/message.h"
#include "columns/header.h"

/* One warning, which names each column that is not marked as used and ends with the advice. It
 * leaves out the tools' own results, of which the next tool seldom needs all. */
void warn_of_unused(const table_header *header, const bool *used, place at, const char *advice);

#endif
