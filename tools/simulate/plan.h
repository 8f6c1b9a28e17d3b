/* The work of fd-simulate, cut into jobs: a few runs of one point each. */
#ifndef SIMULATE_PLAN_H
#define SIMULATE_PLAN_H

#include "io/points.h"
#include "simulate/ensemble.h"

typedef enum { RECORD_SAMPLES, RECORD_EVENTS, RECORD_CYCLES } record_kind;

typedef struct {
    /* What was asked for. */
    points *source;
    fd_runs runs;
    fd_shard shard;
    record_kind record;
    uint64_t max_events;
    int threads;

    /* Ascending. NULL if each point has its own, from the input. */
    double *times;
    size_t time_count;

    uint64_t runs_per_job, points_begun;
    const point *point;
    fd_runs left; /* of that point */
} plan;

typedef struct {
    point point;
    fd_runs runs;
} job;

/* Checks as many points as it can before any is simulated. */
void plan_prepare(plan *work);

/* The job's point keeps its memory from one call to the next. */
bool plan_next(plan *work, job *next);

/* Sizes the next jobs by the time that one took. The output does not depend on it. */
void plan_learn(plan *work, const job *done, double seconds);

/* The runs in all, or 0 while the input is too long to tell. */
double plan_total_runs(const plan *work);

#endif
