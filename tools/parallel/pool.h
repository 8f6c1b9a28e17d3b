/* Does the jobs on several threads, and writes their rows in the order of the plan. */
#ifndef PARALLEL_POOL_H
#define PARALLEL_POOL_H

#include "simulate/record.h"

enum { MAX_THREADS = 1024 };

int usable_cpus(void);
void pool_run(plan *work, bool quiet);

#endif
