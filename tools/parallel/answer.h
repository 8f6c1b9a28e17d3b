/* A theory as a tool: it gives a function from a point to rows, and gets threads, ordered output,
 * shards and the progress bar. */
#ifndef PARALLEL_ANSWER_H
#define PARALLEL_ANSWER_H

#include "io/points.h"
#include "model/scope.h"
#include "parallel/pool.h"

typedef struct {
    /* What it covers: the paper's model, unless more is named. A point outside that gets a row of
     * nan, and none of the functions below sees it. */
    fd_scope scope;

    /* Writes the rows of one point. It runs beside other points, and may warn or fail. */
    void (*answer)(const point *at, job *out);

    /* Or, where one solve serves several points: a batch is a point and those right after it that
     * share its work. Batches depend on the input alone, not on threads or shards. */
    bool (*shares_work)(const point *first, const point *next);
    void (*answer_batch)(const point *batch, size_t count, job *out);

    /* Sees each point in order before it is answered, for a refusal or a single warning. It may be
     * NULL. */
    void (*check)(const point *at);

    /* A point may take seconds. So each is a job of its own, and many are checked before the first
     * is answered. */
    bool slow;
} theory;

/* Ends the header, and answers every point. Shard K of N takes every Nth batch from the Kth. */
void answer_points(points *source, const theory *rule, const command *command);

/* Whether a scope covers a model up to the time t. The first that it does not gets a warning. Call
 * it from one thread at a time. */
bool check_scope(fd_scope scope, const fd_model *model, double t, place at);

/* Writes a row: the point's cells, and then these results. */
void answer_row(job *out, const point *at, const double *results, size_t count);

#endif
