#ifndef RATCHET_MEASURE_H
#define RATCHET_MEASURE_H

#include "cli/command.h"

/* Reads cycles, and writes their statistics for each group and number of sites. */
void measure_cycles(const command *command, const char *by);

#endif
