/* Jobs take tickets, and wait in a ring of slots for their turn to be written. OpenMP has no way
 * to sleep until then, so the waiting is done with a POSIX condition variable. Only the holder of
 * the mutex reads input, writes output or fails. */
#include "parallel/pool.h"

#include <inttypes.h>
#include <pthread.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "parallel/clock.h"
#include "parallel/progress.h"

typedef struct pool pool;

typedef struct {
    recorder out; /* first, so that a recorder leads back to its slot */
    pool *owner;
    uint64_t ticket;
    bool done, failed;
    char own_cache_lines[128];
} slot;

struct pool {
    plan *work;
    slot *slots;
    uint64_t slot_count, issued, written;
    progress bar;
    pthread_mutex_t mutex;
    pthread_cond_t turn;
};

int usable_cpus(void)
{
#ifdef _OPENMP
    return omp_get_max_threads() < MAX_THREADS ? omp_get_max_threads() : MAX_THREADS;
#else
    return 1;
#endif
}

static void spill(recorder *full)
{
    slot *mine = (slot *)full;
    pool *shared = mine->owner;
    pthread_mutex_lock(&shared->mutex);
    while (shared->written != mine->ticket)
        pthread_cond_wait(&shared->turn, &shared->mutex);
    output_rows(&full->rows);
    pthread_mutex_unlock(&shared->mutex);
}

static void write_finished(pool *shared)
{
    for (slot *head; (head = &shared->slots[shared->written % shared->slot_count])->done;) {
        output_rows(&head->out.rows);
        if (head->failed)
            fail(BAD_DATA,
                 "run %" PRIu64 " at %s would take more than %" PRIu64
                 " events; lower the rates (such "
                 "as k_off) or t, raise --max-events, or use fd-master for a passive dipole",
                 head->out.run, points_describe(shared->work->source, &head->out.job.point).text,
                 shared->work->max_events);
        progress_add(&shared->bar, head->out.job.runs.count, plan_total_runs(shared->work));
        head->done = false;
        shared->written++;
        pthread_cond_broadcast(&shared->turn);
    }
}

static void work_through(pool *shared)
{
    fd_trajectory *trajectory = fd_trajectory_alloc();
    pthread_mutex_lock(&shared->mutex);
    need_memory(trajectory != NULL);
    for (;;) {
        while (shared->issued - shared->written == shared->slot_count)
            pthread_cond_wait(&shared->turn, &shared->mutex);
        slot *mine = &shared->slots[shared->issued % shared->slot_count];
        if (!plan_next(shared->work, &mine->out.job))
            break;
        mine->ticket = shared->issued++;

        pthread_mutex_unlock(&shared->mutex);
        const double started = seconds_now();
        const bool recorded = record_job(&mine->out, trajectory);
        const double seconds = seconds_now() - started;
        pthread_mutex_lock(&shared->mutex);

        plan_learn(shared->work, &mine->out.job, seconds);
        mine->failed = !recorded;
        mine->done = true;
        write_finished(shared);
    }
    pthread_mutex_unlock(&shared->mutex);
    fd_trajectory_free(trajectory);
}

void pool_run(plan *work, bool quiet)
{
    pool shared = {.work = work,
                   .slot_count = 4 + 2 * (uint64_t)work->threads,
                   .bar = progress_start(quiet),
                   .mutex = PTHREAD_MUTEX_INITIALIZER,
                   .turn = PTHREAD_COND_INITIALIZER};
    shared.slots = allocate(shared.slot_count, sizeof *shared.slots);
    for (uint64_t i = 0; i < shared.slot_count; i++)
        shared.slots[i] = (slot){.out = {.work = work, .spill = spill}, .owner = &shared};

#ifdef _OPENMP
#pragma omp parallel num_threads(work->threads)
#endif
    work_through(&shared);

    show_status(NULL);
    for (uint64_t i = 0; i < shared.slot_count; i++)
        recorder_free(&shared.slots[i].out);
    free(shared.slots);
}
