/* How well each theory agrees over many rows. */
#ifndef COMPARE_SUMMARY_H
#define COMPARE_SUMMARY_H

#include "compare/pairs.h"

/* Reads the table, and writes a row for each pair and each value of the columns in `by`, which may
 * be NULL. */
void summarise(pairs *all, const char *by);

#endif
