#include "infer/fitting.h"

#include "parallel/pool.h"

typedef struct {
    job_source jobs;
    const experiment *all;
    uint64_t each, taken; /* units of work for each dataset, and those handed out */

} dataset_source;

typedef struct {
    job job;
    uint64_t first; /* of its units, counted through all datasets */

} dataset_job;

static void take_units(job_source *jobs, job *next)
{
    dataset_source *source = (dataset_source *)jobs;
    const uint64_t total = source->each * groups_count(&source->all->keys);
    const uint64_t room = next->room;
    ((dataset_job *)next)->first = source->taken;
    next->size = total - source->taken < room ? total - source->taken : room;
    next->total = (double)total;
    source->taken += next->size;
}

static void fit_dataset(const experiment *all, dataset *set)
{
    fd_measurements_sort(set->read, set->count);
    need_memory(fd_sample_init(&set->sample, all->law, set->read, set->count) == FD_OK);
    const fd_problem problem =
        fd_problem_of(&set->sample, &set->model, all->fitted.at, all->fitted.count);
    need_memory(fd_infer(problem, &set->inference) == FD_OK);
}

static void fit_job(const job_source *jobs, job *mine)
{
    const experiment *all = ((const dataset_source *)jobs)->all;
    for (uint64_t i = 0; i < mine->size; i++)
        fit_dataset(all, &all->sets[((dataset_job *)mine)->first + i]);
}

void fit_datasets(experiment *all, const command *command)
{
    dataset_source source = {.jobs = {.job_size = sizeof(dataset_job),
                                      .unit = "fits",
                                      .often_brief = true,
                                      .take = take_units,
                                      .work = fit_job},
                             .all = all,
                             .each = 1};
    pool_run(&source.jobs, command);
}
