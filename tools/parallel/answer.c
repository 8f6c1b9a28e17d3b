#include "parallel/answer.h"

enum { MAX_BATCH = 10000 };

typedef struct {
    job_source jobs;
    points *source;
    const theory *rule;
    fd_shard shard;
    uint64_t batches;
    const point *ahead; /* one that was read to find the end of a batch */
} point_source;

typedef struct {
    job job;
    point *points;
    size_t capacity;
} point_job;

/* The point that comes next. It stays the next until `ahead` is cleared. */
static const point *peek(point_source *from)
{
    points *source = from->source;
    if (from->ahead)
        return from->ahead;
    from->ahead = points_next(source);
    if (from->ahead && from->rule->check && source->taken > source->queued)
        from->rule->check(from->ahead);
    return from->ahead;
}

/* A batch of another shard is read all the same, since its first point says where it ends. */
static void take_batch(point_source *from, point_job *next)
{
    const bool ours = from->batches++ % from->shard.count == from->shard.index;
    const size_t first = next->job.size;
    size_t end = first;
    do {
        need_memory(FD_RESERVE(next->points, next->capacity, end + 1));
        point_copy(&next->points[end++], from->ahead);
        from->ahead = NULL;
        next->job.size += ours;
    } while (from->rule->shares_work && end - first < MAX_BATCH && peek(from) &&
             from->rule->shares_work(&next->points[first], from->ahead));
}

static void take_points(job_source *jobs, job *next)
{
    point_source *from = (point_source *)jobs;
    const uint64_t room = from->rule->slow || from->rule->shares_work ? 1 : next->room;
    while (next->size < room && peek(from))
        take_batch(from, (point_job *)next);
    next->total = points_total(from->source) / (double)from->shard.count;
}

static void answer_job(const job_source *jobs, job *mine)
{
    const theory *rule = ((const point_source *)jobs)->rule;
    const point *taken = ((point_job *)mine)->points;
    if (rule->answer_batch)
        rule->answer_batch(taken, mine->size, mine);
    else
        for (size_t i = 0; i < mine->size; i++)
            rule->answer(&taken[i], mine);
}

static void release_points(job *spent)
{
    point_job *held = (point_job *)spent;
    for (size_t i = 0; i < held->capacity; i++)
        point_free(&held->points[i]);
    free(held->points);
}

void answer_points(points *source, const theory *rule, const command *command)
{
    points_end_header(source);
    if (rule->slow)
        points_read_ahead(source);
    for (size_t i = 0; rule->check && i < source->queued; i++)
        rule->check(&source->queue[i]);

    point_source from = {.jobs = {.job_size = sizeof(point_job),
                                  .unit = "rows",
                                  .often_brief = !rule->slow,
                                  .take = take_points,
                                  .work = answer_job,
                                  .release = release_points},
                         .source = source,
                         .rule = rule,
                         .shard = command->shard};
    pool_run(&from.jobs, command);
}

void answer_row(job *out, const point *at, const double *results, size_t count)
{
    fd_text_append(&out->rows, at->cells.bytes, at->cells.length);
    output_results(&out->rows, results, count);
    job_end_row(out);
}
