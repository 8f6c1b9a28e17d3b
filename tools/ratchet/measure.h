#ifndef RATCHET_MEASURE_H
#define RATCHET_MEASURE_H

#include "cli/command.h"

/* Reads cycles, and writes their statistics for each group and number of sites. With `exact`, those
 * of the master equation stand beside them. */
void measure_cycles(const command *command, const char *by, bool exact);

#endif
