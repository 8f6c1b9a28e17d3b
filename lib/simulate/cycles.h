/* A run cut into ratchet cycles: a lock and the free spell after it. */
#ifndef FD_SIMULATE_CYCLES_H
#define FD_SIMULATE_CYCLES_H

#include "model/cycle.h"
#include "simulate/trajectory.h"

typedef struct {
    fd_trajectory *trajectory;
    double end;
    fd_event event; /* the last one seen: a lock as long as a cycle follows */
} fd_cycles;

/* Takes a run that has just been started, and skips the spell before its first lock. */
fd_cycles fd_cycles_open(fd_trajectory *trajectory, double end);

/* False once the run has ended, or has used up its events. */
bool fd_cycles_next(fd_cycles *cycles, fd_cycle *cycle);

#endif
