#include "simulate/plan.h"

#include <gsl/gsl_sort.h>
#include <math.h>

#include "simulate/trajectory.h"

static void list_times(plan *work, const fd_sweep *sweep, const fd_quantity *quantity)
{
    const size_t size = fd_sweep_size(sweep);
    if (size > 1 && work->record != RECORD_SAMPLES)
        fail_at(NOWHERE, "t", "events and cycles take one time: the end of the run");
    double *times = work->times = allocate(size, sizeof *times);
    bool sorted = true;
    for (size_t i = 0; i < size; i++) {
        char buffer[FD_NUMBER_SIZE];
        times[i] =
            setting_from(quantity, plain_cell(fd_sweep_value(sweep, i, buffer)), NOWHERE).real;
        sorted &= i == 0 || times[i] >= times[i - 1];
    }
    if (!sorted)
        gsl_sort(times, 1, size);
    for (size_t i = 0; i < size; i++)
        if (i == 0 || times[i] > times[work->time_count - 1])
            times[work->time_count++] = times[i];
}

/* Few enough to bound the memory of their rows. */
static uint64_t most_runs_per_job(const plan *work)
{
    const size_t samples = work->times ? work->time_count : 1;
    const uint64_t runs = 4000 / (work->record == RECORD_SAMPLES ? samples : 1000);
    return runs < 1 ? 1 : runs > 64 ? 64 : runs;
}

/* A millisecond makes handing out a job cheap, yet shares the work evenly and shows rows soon. */
void plan_learn(plan *work, const job *done, double seconds)
{
    const double fitting = 1 + 1e-3 * (double)done->runs.count / fmax(seconds, 1e-9);
    work->runs_per_job = (uint64_t)fmin(fitting, (double)most_runs_per_job(work));
}

void plan_prepare(plan *work)
{
    points *source = work->source;
    const column *t = &source->table->columns[rows_find(source->table, "t")];
    if (t->axis)
        list_times(work, t->axis->sweep, t->quantity);
    work->runs_per_job = 1;

    points_read_ahead(source);
    for (size_t i = 0; i < source->queued; i++)
        check_status(fd_trajectory_check(&source->queue[i].model), source->queue[i].place);
}

bool plan_next(plan *work, job *next)
{
    while (work->left.count == 0) {
        work->point = points_next(work->source);
        if (!work->point)
            return false;
        check_status(fd_trajectory_check(&work->point->model), work->point->place);
        work->left = fd_shard_runs(work->shard, work->runs, work->points_begun++);
    }

    fd_text cells = next->point.cells;
    cells.length = 0;
    fd_text_append(&cells, work->point->cells.bytes, work->point->cells.length);
    need_memory(fd_text_string(&cells) != NULL);
    next->point = *work->point;
    next->point.cells = cells;

    next->runs.first = work->left.first;
    next->runs.count =
        work->left.count < work->runs_per_job ? work->left.count : work->runs_per_job;
    work->left.first += next->runs.count;
    work->left.count -= next->runs.count;
    return true;
}

double plan_total_runs(const plan *work)
{
    const points *source = work->source;
    const uint64_t read = work->points_begun > source->queued ? work->points_begun : source->queued;
    const uint64_t count = !source->table->input.reader ? source->table->grid_size
                           : source->exhausted          ? read
                                                        : 0;
    return (double)count * (double)work->runs.count / (double)work->shard.count;
}
