/* Jobs get tickets, and wait in a ring of slots for their turn to be written. OpenMP has no way to
 * sleep until then, so the waiting is done with a POSIX condition variable. */
#include "parallel/pool.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "cli/clock.h"
#include "io/output.h"
#include "parallel/progress.h"

enum {
    MOST_ROOM = 64,
    SPILL_SIZE = 1 << 20,
    SLOTS_PER_THREAD = 8, /* so that a slow job holds up the other threads only after a while */
    CACHE_LINES = 128     /* between jobs, so that two threads never write to the same one */
};

/* Long enough to make handing out a job cheap, yet it shares work evenly and shows rows soon. */
static const double seconds_per_job = 1e-3;

/* Work that ends sooner would not repay the start of threads on a large machine. */
static const double brief = 0.01;

typedef struct {
    job *job;
    uint64_t ticket;
    fd_text messages;
    double seconds;
    bool done;
} slot;

typedef struct {
    job_source *source;
    slot *slots;
    uint64_t slot_count;

    pthread_mutex_t taking; /* held while input is read, which may take any time */
    uint64_t issued;

    pthread_mutex_t writing; /* guards the output, each `done`, and all below */
    pthread_cond_t turn;
    uint64_t written, room;
    progress bar;
} pool;

/* Where this thread is, for a failure or a spill deep inside a tool's code. */
static _Thread_local struct {
    pool *pool;
    slot *slot;
    bool taking;
} here;

int pool_threads(const command *command)
{
#ifdef _OPENMP
    const int cpus = omp_get_max_threads() < MAX_THREADS ? omp_get_max_threads() : MAX_THREADS;
    return command->threads > 0 ? command->threads : cpus;
#else
    (void)command;
    return 1;
#endif
}

/* Returns with the lock on the output, once all earlier jobs are written. */
static void wait_for_turn(pool *shared, const slot *mine)
{
    pthread_mutex_lock(&shared->writing);
    while (shared->written != mine->ticket)
        pthread_cond_wait(&shared->turn, &shared->writing);
}

static void write_out(slot *head)
{
    message_hold(NULL, NULL);
    message_release(&head->messages);
    output_rows(&head->job->rows);
}

/* A failure leaves what one thread would have left. The lock is kept, since the tool ends. */
static void write_all_before_failure(void)
{
    job *mine = here.slot->job;
    if (here.taking && mine->size > 0) {
        here.taking = false;
        here.pool->source->work(here.pool->source, mine);
    }
    wait_for_turn(here.pool, here.slot);
    while (mine->rows.length > 0 && mine->rows.bytes[mine->rows.length - 1] != '\n')
        mine->rows.length--;
    write_out(here.slot);
}

void job_end_row(job *mine)
{
    fd_write_end(&mine->rows);
    if (mine->rows.length < SPILL_SIZE)
        return;
    wait_for_turn(here.pool, here.slot);
    write_out(here.slot);
    pthread_mutex_unlock(&here.pool->writing);
    message_hold(&here.slot->messages, write_all_before_failure);
}

static slot *take_job(pool *shared, int thread)
{
    pthread_mutex_lock(&shared->taking);
    pthread_mutex_lock(&shared->writing);
    while (shared->issued - shared->written == shared->slot_count)
        pthread_cond_wait(&shared->turn, &shared->writing);
    slot *mine = &shared->slots[shared->issued % shared->slot_count];
    mine->ticket = shared->issued++;
    *mine->job = (job){.thread = thread, .room = shared->room, .rows = mine->job->rows};
    pthread_mutex_unlock(&shared->writing);

    here.pool = shared;
    here.slot = mine;
    message_hold(&mine->messages, write_all_before_failure);
    here.taking = true;
    shared->source->take(shared->source, mine->job);
    here.taking = false;
    pthread_mutex_unlock(&shared->taking);
    return mine;
}

static void finish_job(pool *shared, slot *head)
{
    job *done = head->job;
    write_out(head);
    if (done->size == 0)
        return;
    if (shared->source->finish) {
        shared->source->finish(shared->source, done);
        output_rows(&done->rows);
    }
    progress_add(&shared->bar, done->size, done->total);

    /* The size of the next jobs follows the time of this one. The output does not depend on it. */
    const double fitting = 1 + seconds_per_job * (double)done->size / fmax(head->seconds, 1e-9);
    shared->room = (uint64_t)fmin(fitting, MOST_ROOM);
}

/* Whoever completes the oldest job writes it, and all that were waiting behind it. */
static void hand_in(pool *shared, slot *mine)
{
    message_hold(NULL, NULL);
    pthread_mutex_lock(&shared->writing);
    mine->done = true;
    for (slot *head; (head = &shared->slots[shared->written % shared->slot_count])->done;) {
        finish_job(shared, head);
        head->done = false;
        shared->written++;
        pthread_cond_broadcast(&shared->turn);
    }
    pthread_mutex_unlock(&shared->writing);
}

/* False if there was none left. */
static bool do_job(pool *shared, int thread)
{
    slot *mine = take_job(shared, thread);
    const bool any = mine->job->size > 0;
    const double started = seconds_now();
    if (any)
        shared->source->work(shared->source, mine->job);
    mine->seconds = seconds_now() - started;
    hand_in(shared, mine);
    return any;
}

static void do_all_jobs(pool *shared, int threads)
{
#ifdef _OPENMP
#pragma omp parallel num_threads(threads)
    while (do_job(shared, omp_get_thread_num()))
        continue;
#else
    (void)threads;
    while (do_job(shared, 0))
        continue;
#endif
}

/* A thread with no job left waits at the end of the parallel region, and there it takes tasks.
 * OpenMP starts them in any order, so each picks the next piece of work only when it starts. */
void pool_run_tasks(fd_tasks *tasks)
{
    atomic_size_t started = 0;
    atomic_size_t *const next = &started;
    for (size_t i = 0; i < tasks->count; i++) {
#ifdef _OPENMP
#pragma omp task
#endif
        tasks->run(tasks, atomic_fetch_add(next, 1));
    }
#ifdef _OPENMP
#pragma omp taskwait
#endif
}

void pool_run(job_source *source, const command *command)
{
    const int threads = pool_threads(command);
    pool shared = {.source = source,
                   .slot_count = SLOTS_PER_THREAD * (uint64_t)threads,
                   .taking = PTHREAD_MUTEX_INITIALIZER,
                   .writing = PTHREAD_MUTEX_INITIALIZER,
                   .turn = PTHREAD_COND_INITIALIZER,
                   .room = 1,
                   .bar = progress_start(source->unit, source->often_brief, command->quiet)};
    shared.slots = allocate(shared.slot_count, sizeof *shared.slots);
    for (uint64_t i = 0; i < shared.slot_count; i++)
        shared.slots[i].job = allocate(1, source->job_size + CACHE_LINES);

    bool more = true;
    while (more && source->often_brief && seconds_now() < shared.bar.started + brief)
        more = do_job(&shared, 0);
    if (more)
        do_all_jobs(&shared, threads);

    show_status(NULL);
    here.pool = NULL;
    for (slot *spent = shared.slots; spent < shared.slots + shared.slot_count; spent++) {
        if (source->release)
            source->release(spent->job);
        fd_text_free(&spent->job->rows);
        fd_text_free(&spent->messages);
        free(spent->job);
    }
    free(shared.slots);
}
