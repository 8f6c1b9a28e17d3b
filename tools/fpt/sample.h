/* fd-fpt --sample: simulated releases beside the exact times. */
#ifndef FPT_SAMPLE_H
#define FPT_SAMPLE_H

#include "io/points.h"

/* Adds its columns, ends the header, and writes every row. A row whose `count` releases would take
 * more than `max_events` ends the tool, if possible before any is drawn. */
void sample_locks(points *source, uint64_t count, uint64_t max_events, const command *command);

#endif
