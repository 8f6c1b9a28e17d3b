/* The distribution of a passive dipole some time after it was free at any overlap, however many
 * locks fall in between. */
#ifndef FD_SIMULATE_LEAP_GREENS_FUNCTION_H
#define FD_SIMULATE_LEAP_GREENS_FUNCTION_H

#include "simulate/leap/laplace_modes.h"
#include "simulate/state/state.h"

/* Whether the modes reach far enough around this overlap. */
bool fd_greens_function_covers(const fd_laplace_modes *modes, double from);

/* The overlap after a time that the modes serve, and the cross-linkers there, as the quantiles of
 * two uniform numbers. */
fd_pair fd_greens_function_draw(const fd_laplace_modes *modes, double from, double time,
                                double for_overlap, double for_linkers);

#endif
