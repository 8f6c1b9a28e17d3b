/* The exact ratchet at a point, for --exact. */
#ifndef RATCHET_EXACT_BIN_H
#define RATCHET_EXACT_BIN_H

#include "io/points.h"
#include "master/exact_ratchet.h"

/* One solve serves all the bins of a model, in whatever order and on whatever thread they are asked
 * for. A solve that fails ends the tool. */
fd_exact_bin exact_bin(const point *at, double t, int sites);
void exact_forget(void);

/* The bins that have sites, but whose exact values are nan. A new one is all zeros. */
typedef struct {
    size_t rare, unresolved;
} lost_bins;

/* Counts a bin if it is one of those, and returns whether it is the first. */
bool exact_count_lost(lost_bins *lost, const fd_exact_bin *bin, int sites);

/* Says why they are nan, if there are any. */
void exact_warn_of_lost(const point *at, lost_bins lost);

#endif
