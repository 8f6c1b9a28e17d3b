/* Pieces of work that do not depend on each other. The library starts no threads itself, but a
 * caller that has some can lend them. */
#ifndef FD_BASE_TASKS_H
#define FD_BASE_TASKS_H

#include <stddef.h>

/* It is the first member of whatever else `run` needs. */
typedef struct fd_tasks fd_tasks;
struct fd_tasks {
    size_t count;
    void (*run)(fd_tasks *tasks, size_t index);
};

/* Runs each task once, on any threads, and returns when all are done. They start in order. */
typedef void fd_task_runner(fd_tasks *tasks);

/* With no runner, they are run here, one after another. So is a lone task, which can then hand
 * tasks of its own to the other threads. */
static inline void fd_run_tasks(fd_task_runner *runner, fd_tasks *tasks)
{
    if (runner && tasks->count > 1)
        runner(tasks);
    else
        for (size_t i = 0; i < tasks->count; i++)
            tasks->run(tasks, i);
}

#endif
