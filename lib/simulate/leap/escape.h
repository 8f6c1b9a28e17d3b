/* A pair in equilibrium on its first few sites may, rarely, bind at a greater overlap, and stay
 * locked there for longer than a leap. Such a bind is an escape. Escapes are drawn apart from the
 * other binds, so that a leap need not wait for them to reach equilibrium too. */
#ifndef FD_SIMULATE_LEAP_ESCAPE_H
#define FD_SIMULATE_LEAP_ESCAPE_H

#include "simulate/leap/equilibrium.h"

/* The least number of sites above which binds are rare within this much free time. */
int fd_escape_usual_sites(const fd_ou *ou, const fd_state *state, double time);

/* Moves a pair whose motor is held to `until`, which is at least the equilibrium's settling time
 * away. At an escape it stops early, and the caller must step through the rest. */
void fd_escape_or_settle(const fd_equilibrium *equilibrium, fd_state *state, double until);

#endif
