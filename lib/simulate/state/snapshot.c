#include "simulate/state/snapshot.h"

#include <string.h>

const fd_output fd_snapshot_outputs[FD_SNAPSHOT_COUNT] = {
    {"t", "s"},    {"overlap", "nm"},   {"force", "pN"},      {"linkers", ""},
    {"sites", ""}, {"motor_bound", ""}, {"motor_pull", "pN"},
};

void fd_snapshot_values(const fd_snapshot *at, double values[FD_SNAPSHOT_COUNT])
{
    const double row[] = {at->t,     at->overlap,     at->force,     at->linkers,
                          at->sites, at->motor_bound, at->motor_pull};
    _Static_assert(sizeof row == FD_SNAPSHOT_COUNT * sizeof *row, "a value for each column");
    memcpy(values, row, sizeof row);
}

const fd_output fd_energy_outputs[FD_ENERGY_COUNT] = {
    {"t", "s"}, {"steps", ""}, {"work", "pN nm"}, {"stored", "pN nm"}, {"wasted", "pN nm"},
};

void fd_energy_values(const fd_snapshot *at, double values[FD_ENERGY_COUNT])
{
    const double row[] = {at->t, (double)at->steps, at->work, at->stored, at->wasted};
    _Static_assert(sizeof row == FD_ENERGY_COUNT * sizeof *row, "a value for each column");
    memcpy(values, row, sizeof row);
}
