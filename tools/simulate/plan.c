#include "simulate/plan.h"

#include <gsl/gsl_sort.h>

typedef struct {
    job_source jobs;
    points *source;
    simulation wanted;
    fd_shard shard;
    fd_trajectory **trajectories; /* one for each thread */

    const point *point;
    fd_runs left; /* of that point */

    caveat_report caveats;
} plan;

static void list_times(simulation *wanted, const fd_sweep *sweep, const fd_quantity *quantity)
{
    const size_t size = fd_sweep_size(sweep);
    if (size > 1 && !record_is_sampled(wanted->record))
        fail_at(NOWHERE, "t", "events and cycles take one time: the end of the run");
    double *times = wanted->times = allocate(size, sizeof *times);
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
        if (i == 0 || times[i] > times[wanted->time_count - 1])
            times[wanted->time_count++] = times[i];
    for (size_t i = 0; i < wanted->time_count; i++)
        fd_write_shortest(&wanted->time_cells, times[i]);
    need_memory(fd_text_string(&wanted->time_cells) != NULL);
}

static void check_point(const point *at, const simulation *wanted)
{
    check_status(fd_trajectory_check(&at->model), at->place);
    if (wanted->record == RECORD_CYCLES && isfinite(at->model.k_link))
        fail_at(at->place, "k_link",
                "ratchet cycles have no meaning with springs: a cycle moves the pair between "
                "locks, but springs let it creep at all times; use --record events, or k_link=inf");
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* Few enough that their rows seldom fill the pool's buffer, which would make a thread wait. */
static uint64_t most_runs_per_job(const simulation *wanted)
{
    const size_t samples = wanted->times ? wanted->time_count : 1;
    const uint64_t runs = 4000 / (record_is_sampled(wanted->record) ? samples : 1000);
    return runs < 1 ? 1 : runs;
}

static void take_runs(job_source *jobs, job *next)
{
    plan *work = (plan *)jobs;
    recorder *out = (recorder *)next;
    while (work->left.count == 0) {
        work->point = points_next(work->source);
        if (!work->point)
            return;
        check_point(work->point, &work->wanted);
        work->left = fd_shard_runs(work->shard, work->wanted.runs, work->source->taken - 1);
    }
    point_copy(&out->point, work->point);
    out->first_run = work->left.first;
    next->size = least(work->left.count, least(next->room, most_runs_per_job(&work->wanted)));
    next->total =
        points_total(work->source) * (double)work->wanted.runs.count / (double)work->shard.count;
    work->left.first += next->size;
    work->left.count -= next->size;
    out->ends_point = work->left.count == 0;
}

static void do_runs(const job_source *jobs, job *mine)
{
    const plan *work = (const plan *)jobs;
    fd_trajectory **trajectory = &work->trajectories[mine->thread];
    if (!*trajectory)
        *trajectory = fd_trajectory_alloc();
    need_memory(*trajectory != NULL);
    record_runs((recorder *)mine, &work->wanted, *trajectory);
}

static void finish_runs(job_source *jobs, job *done)
{
    const recorder *out = (const recorder *)done;
    caveats_add(&((plan *)jobs)->caveats, &out->caveats, out->ends_point ? &out->point : NULL);
}

static void release_runs(job *spent)
{
    recorder_free((recorder *)spent);
}

void simulate_points(points *source, simulation wanted, const command *command)
{
    const column *t = &source->table->columns[rows_find(source->table, "t")];
    if (t->axis)
        list_times(&wanted, t->axis->sweep, t->quantity);
    points_read_ahead(source);
    for (size_t i = 0; i < source->queued; i++)
        check_point(&source->queue[i], &wanted);

    const size_t threads = (size_t)pool_threads(command);
    plan work = {.jobs = {.job_size = sizeof(recorder),
                          .unit = "runs",
                          .take = take_runs,
                          .work = do_runs,
                          .finish = finish_runs,
                          .release = release_runs},
                 .source = source,
                 .wanted = wanted,
                 .shard = command->shard,
                 .trajectories = allocate(threads, sizeof(fd_trajectory *))};
    pool_run(&work.jobs, command);
    caveats_close(&work.caveats);

    for (size_t i = 0; i < threads; i++)
        fd_trajectory_free(work.trajectories[i]);
    free(work.trajectories);
    free(wanted.times);
    fd_text_free(&wanted.time_cells);
}
