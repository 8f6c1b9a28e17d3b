/* Runs as rows: samples, events, cycles or energy. */
#ifndef SIMULATE_RECORD_H
#define SIMULATE_RECORD_H

#include "io/points.h"
#include "model/cycle.h"
#include "parallel/pool.h"
#include "simulate/caveats.h"
#include "simulate/ensemble.h"
#include "simulate/trajectory.h"

typedef enum { RECORD_SAMPLES, RECORD_EVENTS, RECORD_CYCLES, RECORD_ENERGY } record_kind;

extern const char *const record_names[];

/* Whether it has a row for each time that is asked for. */
static inline bool record_is_sampled(record_kind kind)
{
    return kind == RECORD_SAMPLES || kind == RECORD_ENERGY;
}

void record_header(record_kind kind);

/* What is wanted of each point. */
typedef struct {
    fd_runs runs;
    record_kind record;
    uint64_t max_events;

    /* Ascending. NULL if each point has its own, from the input. */
    double *times;
    size_t time_count;
    fd_text time_cells; /* the same as cells, which all runs share */
} simulation;

/* Room for the columns of any record. */
enum { MOST_COLUMNS = FD_SNAPSHOT_COUNT + FD_CYCLE_COUNT + FD_ENERGY_COUNT };

typedef struct {
    double value;
    fd_text text;
} kept_cell;

/* A job: some runs of one point. */
typedef struct {
    job job;
    point point;
    uint64_t first_run, run; /* the latter is under way */
    bool ends_point;         /* no later job has runs of it */
    caveat_counts caveats;
    record_kind record;
    const char *next_time; /* in time_cells, or NULL */
    kept_cell kept[MOST_COLUMNS];
} recorder;

/* A run that uses up its events ends the tool. */
void record_runs(recorder *out, const simulation *wanted, fd_trajectory *trajectory);
void recorder_free(recorder *out);

#endif
