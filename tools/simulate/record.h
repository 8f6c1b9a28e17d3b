/* Runs as rows: samples, events or cycles. */
#ifndef SIMULATE_RECORD_H
#define SIMULATE_RECORD_H

#include "simulate/plan.h"
#include "simulate/trajectory.h"

extern const char *const record_names[];

void record_header(record_kind kind);

typedef struct recorder recorder;

struct recorder {
    const plan *work;
    job job;
    fd_text rows;
    void (*spill)(recorder *full); /* empties `rows`, so that a long run needs no more memory */
    uint64_t run;                  /* the one under way, or the one that failed */
    fd_text still;
    double still_overlap;
};

void recorder_free(recorder *out);

/* Simulates the job. False if a run used up its events. */
bool record_job(recorder *out, fd_trajectory *trajectory);

#endif
