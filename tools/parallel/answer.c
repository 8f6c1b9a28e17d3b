#include "parallel/answer.h"

#include <math.h>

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

bool check_scope(fd_scope scope, const fd_model *model, double t, place at)
{
    static bool warned;
    const fd_outside found = fd_scope_exceeded(scope, model, t);
    if (!found.parameter && isinf(found.change))
        return true;
    if (!warned && found.parameter)
        warn_at(at, found.parameter->quantity.name,
                "this theory covers only %s=%g, so the results of other rows are nan",
                found.parameter->quantity.name, found.parameter->initial);
    else if (!warned)
        warn_at(at, NULL,
                "this theory does not cover a change of parameters, so its results are nan %s %g s",
                isinf(t) ? "for runs with one, as at" : "from the first change on, here at",
                found.change);
    warned = true;
    return false;
}

/* A theory that has no time must hold at all times. */
static double time_of(const point_source *from, const point *at)
{
    for (size_t i = 0; from->source->coordinates[i].quantity.name; i++)
        if (strcmp(from->source->coordinates[i].quantity.name, "t") == 0 && !isnan(at->at[i]))
            return at->at[i];
    return INFINITY;
}

static bool is_covered(const point_source *from, const point *at)
{
    return fd_scope_covers(from->rule->scope, &at->model, time_of(from, at));
}

static void check_point(const point_source *from, const point *at)
{
    if (check_scope(from->rule->scope, &at->model, time_of(from, at), at->place) &&
        from->rule->check)
        from->rule->check(at);
}

/* The point that comes next. It stays the next until `ahead` is cleared. */
static const point *peek(point_source *from)
{
    points *source = from->source;
    if (from->ahead)
        return from->ahead;
    from->ahead = points_next(source);
    if (from->ahead && source->taken > source->queued)
        check_point(from, from->ahead);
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
             is_covered(from, &next->points[first]) && is_covered(from, from->ahead) &&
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

static void answer_nan(const point *at, job *out)
{
    const double unknown = NAN;
    fd_text_append(&out->rows, at->cells.bytes, at->cells.length);
    for (size_t i = at->width; i < output_width(); i++)
        output_results(&out->rows, &unknown, 1);
    job_end_row(out);
}

static void answer_job(const job_source *jobs, job *mine)
{
    const point_source *from = (const point_source *)jobs;
    const point *taken = ((point_job *)mine)->points;
    for (size_t i = 0; i < mine->size; i++) {
        if (!is_covered(from, &taken[i]))
            answer_nan(&taken[i], mine);
        else if (!from->rule->answer_batch)
            from->rule->answer(&taken[i], mine);
        else if (i == 0)
            from->rule->answer_batch(taken, mine->size, mine);
    }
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

    point_source from = {.jobs = {.job_size = sizeof(point_job),
                                  .unit = "rows",
                                  .often_brief = !rule->slow,
                                  .take = take_points,
                                  .work = answer_job,
                                  .release = release_points},
                         .source = source,
                         .rule = rule,
                         .shard = command->shard};
    for (size_t i = 0; i < source->queued; i++)
        check_point(&from, &source->queue[i]);
    pool_run(&from.jobs, command);
}

void answer_row(job *out, const point *at, const double *results, size_t count)
{
    fd_text_append(&out->rows, at->cells.bytes, at->cells.length);
    output_results(&out->rows, results, count);
    job_end_row(out);
}
