/* A run at one time, and the columns that it is written in. */
#ifndef FD_SIMULATE_STATE_SNAPSHOT_H
#define FD_SIMULATE_STATE_SNAPSHOT_H

#include <stdint.h>

#include "model/quantity.h"

typedef struct {
    double t, overlap, force, motor_pull;
    int linkers, sites;
    bool motor_bound;

    /* `stored` is what the tethers hold at this time. The others are sums since the start. */
    uint64_t steps;
    double work, stored, wasted;
} fd_snapshot;

/* Its state and its energy. In both the time comes first, and a column with no unit is a count. */
enum { FD_SNAPSHOT_COUNT = 7, FD_ENERGY_COUNT = 5 };
extern const fd_output fd_snapshot_outputs[FD_SNAPSHOT_COUNT], fd_energy_outputs[FD_ENERGY_COUNT];
void fd_snapshot_values(const fd_snapshot *at, double values[FD_SNAPSHOT_COUNT]);
void fd_energy_values(const fd_snapshot *at, double values[FD_ENERGY_COUNT]);

#endif
