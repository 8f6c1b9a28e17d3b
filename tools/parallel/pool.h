/* Does jobs on several threads, and writes their rows and messages in the order in which they were
 * taken. So a tool gives the same bytes on any number of threads, also if it fails half way.
 *
 * A tool's job is a struct that starts with a `job`. Each goes through take, work and finish.
 * All three may warn or fail as anywhere else. */
#ifndef PARALLEL_POOL_H
#define PARALLEL_POOL_H

#include <stdint.h>

#include "base/tasks.h"
#include "base/text.h"
#include "cli/tool.h"

typedef struct {
    /* Set by the pool. */
    int thread;    /* from 0, for scratch space that a thread keeps from job to job */
    uint64_t room; /* how many units of work would take about a millisecond: 1 to 64 */

    /* Set by `take`. */
    uint64_t size; /* the units of work in this job */
    double total;  /* those in all jobs, for the progress bar; 0 if that is not known yet */

    fd_text rows; /* what `work` and `finish` have to write */
} job;

typedef struct job_source job_source;

/* A tool's own source is a struct that starts with this one. */
struct job_source {
    size_t job_size;  /* of the tool's struct. It starts as zeros, and serves many jobs in turn. */
    const char *unit; /* of work, in the plural */
    bool often_brief; /* then no thread is started until the work has lasted a moment */

    /* Fills the next job, or from the end on leaves its size 0. One thread at a time takes, and
     * only here may input be read. If it fails after it has set a size, that much is still done. */
    void (*take)(job_source *source, job *next);

    /* Runs beside other jobs, so it must change nothing that they see. */
    void (*work)(const job_source *source, job *mine);

    /* Runs for one job at a time, in order, but beside `take`. It may be NULL. */
    void (*finish)(job_source *source, job *done);

    /* Frees what the tool's struct holds, at the very end. It may be NULL. */
    void (*release)(job *spent);
};

/* The number that --threads asks for, or else that of the CPUs. */
int pool_threads(const command *command);

void pool_run(job_source *source, const command *command);

/* An fd_task_runner for `work`. Threads that have run out of jobs take some of the tasks, which
 * must not warn, fail or write. */
void pool_run_tasks(fd_tasks *tasks);

/* Ends a row in `work`. Once there are many, it waits for its turn and writes them, so that a long
 * job needs no more memory than a short one. */
void job_end_row(job *mine);

#endif
