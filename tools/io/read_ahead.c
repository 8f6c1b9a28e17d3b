#include "io/read_ahead.h"

#include <pthread.h>

#include "cli/message.h"
#include "table/batch.h"

/* A batch is tried after this many single rows, so a short table starts no thread, and one with no
 * plain rows loses little. */
enum { ROWS_BETWEEN_TRIES = 1024 };

typedef enum { IDLE, SPLITTING, CLOSING } thread_state;

struct read_ahead {
    fd_reader *reader;
    fd_batch current;
    size_t used;        /* of its rows */
    size_t single_rows; /* read since the last batch */
    bool next_is_begun, has_thread;

    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    thread_state state; /* of the thread, which owns `next` while it splits */
    fd_batch next;
};

read_ahead *read_ahead_alloc(fd_reader *reader)
{
    read_ahead *ahead = allocate(1, sizeof *ahead);
    ahead->reader = reader;
    pthread_mutex_init(&ahead->lock, NULL);
    pthread_cond_init(&ahead->changed, NULL);
    return ahead;
}

static void set_state(read_ahead *ahead, thread_state state)
{
    pthread_mutex_lock(&ahead->lock);
    ahead->state = state;
    pthread_mutex_unlock(&ahead->lock);
    pthread_cond_signal(&ahead->changed);
}

/* Returns the state that follows. */
static thread_state wait_while(read_ahead *ahead, thread_state state)
{
    pthread_mutex_lock(&ahead->lock);
    while (ahead->state == state)
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    state = ahead->state;
    pthread_mutex_unlock(&ahead->lock);
    return state;
}

static void *split_batches(void *shared)
{
    read_ahead *ahead = shared;
    while (wait_while(ahead, IDLE) == SPLITTING) {
        fd_batch batch = ahead->next; /* a copy shares no cache line with the other thread */
        fd_batch_split(&batch);
        ahead->next = batch;
        set_state(ahead, IDLE);
    }
    return NULL;
}

/* If no thread can be had, the rows go on coming one by one. */
static void begin_next(read_ahead *ahead)
{
    if (!ahead->has_thread && pthread_create(&ahead->thread, NULL, split_batches, ahead) != 0)
        return;
    ahead->has_thread = ahead->next_is_begun = true;
    ahead->single_rows = 0;
    fd_batch_begin(&ahead->next, ahead->reader);
    set_state(ahead, SPLITTING);
}

static void turn_to_next(read_ahead *ahead)
{
    wait_while(ahead, SPLITTING);
    const fd_batch spent = ahead->current;
    ahead->current = ahead->next;
    ahead->next = spent;
    ahead->used = 0;
    ahead->next_is_begun = false;
    fd_batch_end(&ahead->current, ahead->reader);
    if (ahead->current.count > 0 && !ahead->current.stopped)
        begin_next(ahead);
}

fd_read read_ahead_next(read_ahead *ahead)
{
    if (ahead->single_rows == ROWS_BETWEEN_TRIES)
        begin_next(ahead);
    if (ahead->used == ahead->current.count && ahead->next_is_begun)
        turn_to_next(ahead);
    if (ahead->used < ahead->current.count) {
        fd_batch_use(&ahead->current, ahead->used++, ahead->reader);
        return FD_READ_ONE;
    }
    ahead->single_rows++;
    return fd_reader_next(ahead->reader);
}

void read_ahead_free(read_ahead *ahead)
{
    if (!ahead)
        return;
    if (ahead->has_thread) {
        wait_while(ahead, SPLITTING);
        set_state(ahead, CLOSING);
        pthread_join(ahead->thread, NULL);
    }
    pthread_cond_destroy(&ahead->changed);
    pthread_mutex_destroy(&ahead->lock);
    fd_batch_free(&ahead->current);
    fd_batch_free(&ahead->next);
    free(ahead);
}
