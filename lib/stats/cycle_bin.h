/* The statistics of the ratchet cycles that start from one number of sites.
 *
 * The cycles of a run are correlated, so errors come from the scatter between batches of whole
 * runs. An error is nan unless enough runs and finished cycles stand behind it. */
#ifndef FD_STATS_CYCLE_BIN_H
#define FD_STATS_CYCLE_BIN_H

#include "model/cycle.h"
#include "model/quantity.h"
#include "stats/runs_seen.h"

enum {
    FD_BIN_CHI,
    FD_BIN_CHI_SEM,
    FD_BIN_XI,
    FD_BIN_XI_SEM,
    FD_BIN_OMEGA_CHI,
    FD_BIN_OMEGA_XI,
    FD_BIN_V_EFF,
    FD_BIN_V_EFF_SEM,
    FD_BIN_COUNT
};

extern const fd_output fd_cycle_bin_outputs[FD_BIN_COUNT];

typedef struct fd_cycle_batch fd_cycle_batch;

/* A new one is all zeros. */
typedef struct {
    uint64_t cycles;
    double overlap; /* the mean */
    fd_cycle_batch *batches;
    size_t capacity;
} fd_cycle_bin;

/* False if memory ran out. */
bool fd_cycle_bin_add(fd_cycle_bin *bin, const fd_cycle *cycle, fd_run_name name);

void fd_cycle_bin_results(const fd_cycle_bin *bin, double results[FD_BIN_COUNT]);
void fd_cycle_bin_free(fd_cycle_bin *bin);

#endif
