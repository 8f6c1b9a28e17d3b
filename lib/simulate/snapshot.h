/* A run at one time, and the columns that it is written in. */
#ifndef FD_SIMULATE_SNAPSHOT_H
#define FD_SIMULATE_SNAPSHOT_H

#include "model/quantity.h"

typedef struct {
    double t, overlap, force, motor_pull;
    int linkers, sites;
    bool motor_bound;
} fd_snapshot;

/* The time comes first. A column with no unit is a count. */
enum { FD_SNAPSHOT_COUNT = 7 };
extern const fd_output fd_snapshot_outputs[FD_SNAPSHOT_COUNT];
void fd_snapshot_values(const fd_snapshot *at, double values[FD_SNAPSHOT_COUNT]);

#endif
