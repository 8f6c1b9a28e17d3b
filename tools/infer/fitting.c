#include "infer/fitting.h"

#include "parallel/pool.h"

/* With these, a limit is good to 6% of a standard error. */
enum { RESAMPLES = 1999 };

enum { MOST_DRAWS_A_JOB = 64 };

typedef struct {
    job_source jobs;
    const experiment *all;
    uint64_t each, taken; /* units of work for each dataset, and those handed out */
    draw_receiver *receiver;
} dataset_source;

typedef struct {
    job job;
    uint64_t first; /* of its units, counted through all datasets */
    fd_guess draws[MOST_DRAWS_A_JOB];
} dataset_job;

static void take_units(job_source *jobs, job *next)
{
    dataset_source *source = (dataset_source *)jobs;
    const uint64_t total = source->each * groups_count(&source->all->keys);
    const uint64_t room = next->room < MOST_DRAWS_A_JOB ? next->room : MOST_DRAWS_A_JOB;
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
    if (set->inference.outcome != FD_FITTED)
        return;
    need_memory(fd_bootstrap_init(&set->bootstrap, &set->inference, all->clustered) == FD_OK);
    for (size_t i = 0; !all->clustered && i < all->label_count; i++)
        if (!all->labels[i].too_many)
            need_memory(fd_heterogeneity_of(&set->inference, i, all->labels[i].values.count,
                                            &set->heterogeneity[i]) == FD_OK);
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

static void draw_job(const job_source *jobs, job *taken)
{
    const dataset_source *source = (const dataset_source *)jobs;
    dataset_job *mine = (dataset_job *)taken;
    for (uint64_t i = 0, unit = mine->first; i < taken->size; i++, unit++) {
        const dataset *set = &source->all->sets[unit / source->each];
        if (can_resample(set))
            need_memory(fd_bootstrap_draw(&set->bootstrap, 1 + unit % source->each,
                                          &mine->draws[i]) == FD_OK);
    }
}

static void hand_over_draws(job_source *jobs, job *done)
{
    const dataset_source *source = (const dataset_source *)jobs;
    const dataset_job *mine = (const dataset_job *)done;
    for (uint64_t i = 0, unit = mine->first; i < done->size; i++, unit++) {
        const size_t group = unit / source->each;
        const bool drawn = can_resample(&source->all->sets[group]);
        source->receiver->take(source->receiver, group, 1 + unit % source->each,
                               drawn ? &mine->draws[i] : NULL, &done->rows);
    }
}

void draw_datasets(const experiment *all, uint64_t count, draw_receiver *receiver,
                   const command *command)
{
    dataset_source source = {.jobs = {.job_size = sizeof(dataset_job),
                                      .unit = "draws",
                                      .often_brief = true,
                                      .take = take_units,
                                      .work = draw_job,
                                      .finish = hand_over_draws},
                             .all = all,
                             .each = count,
                             .receiver = receiver};
    pool_run(&source.jobs, command);
}

typedef struct {
    draw_receiver receiver;
    dataset *sets;
    fd_guess draws[RESAMPLES];
} interval_receiver;

static void gather_draw(draw_receiver *receiver, size_t group, uint64_t number,
                        const fd_guess *draw, fd_text *rows)
{
    (void)rows;
    interval_receiver *gathered = (interval_receiver *)receiver;
    dataset *set = &gathered->sets[group];
    if (!draw)
        return;
    gathered->draws[number - 1] = *draw;
    for (size_t i = 0; number == RESAMPLES && i < set->inference.problem.count; i++)
        need_memory(fd_bootstrap_interval(&set->bootstrap, gathered->draws, RESAMPLES, i,
                                          &set->inference.intervals[i]) == FD_OK);
}

void bootstrap_intervals(experiment *all, const command *command)
{
    interval_receiver *gathered = allocate(1, sizeof *gathered);
    gathered->receiver.take = gather_draw;
    gathered->sets = all->sets;
    draw_datasets(all, RESAMPLES, &gathered->receiver, command);
    free(gathered);
}
