#ifndef RATCHET_EXACT_H
#define RATCHET_EXACT_H

#include "cli/command.h"

/* Adds the predicted and the exact cycles of a bin to each row. */
void solve_cycles(const command *command);

#endif
