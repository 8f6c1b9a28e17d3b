/* The exact ratchet at a point, for --exact. */
#ifndef RATCHET_EXACT_BIN_H
#define RATCHET_EXACT_BIN_H

#include "io/points.h"
#include "master/exact_ratchet.h"

/* One solve serves all the bins of a model, in whatever order and on whatever thread they are asked
 * for. A solve that fails ends the tool. */
fd_exact_bin exact_bin(const point *at, double t, int sites);
void exact_forget(void);

/* Whether the bin has cycles that the solver could not resolve. */
bool exact_is_lost(const fd_exact_bin *bin, int sites);

/* Says why so many bins of a point are nan, if any are. */
void exact_warn_of_lost(const point *at, size_t lost);

#endif
