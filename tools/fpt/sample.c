/* The cost of a row grows exponentially with its sites, so one row may be most of the work. Each
 * row's sample is therefore cut into parts with random streams of their own, which threads share.
 */
#include "fpt/sample.h"

#include "fpt/lock.h"
#include "parallel/answer.h"
#include "simulate/locked/releases.h"
#include "stats/moments.h"

/* Some milliseconds of work. It decides the streams, so it must not depend on the machine. */
static const double events_per_part = 1e6;

/* Each part has a seed of its own, far from those that a user would take next. */
static const uint64_t seed_stride = 0x9e3779b97f4a7c15;

typedef struct {
    job_source jobs;
    points *source;
    uint64_t count, max_events;

    /* The row that is being cut into parts. */
    const point *row;
    uint64_t left, per_part, parts;

    fd_moments times; /* of the row that is being put together */
} sampler;

typedef struct {
    job job;
    point row;
    bool last;
    fd_moments times;
} part;

/* The mean number of events in one release. */
static double checked_cost(const sampler *all, const point *row)
{
    check_scope(FD_PAPER_SCOPE, &row->model, INFINITY, row->place);
    const lock held = lock_at(row);
    if (held.sites == 0)
        return 0;
    const double each = fd_passage_log10_events(&row->model, held.sites, held.load, held.linkers0);
    const double cost = log10((double)all->count) + each;
    if (cost > log10((double)all->max_events))
        fail(BAD_DATA,
             "--sample at %s would take about %.1fe%.0f events, and --max-events is %g; take fewer "
             "samples or sites, or use the exact columns alone",
             point_describe(row).text, pow(10, cost - floor(cost)), floor(cost),
             (double)all->max_events);
    return pow(10, each);
}

static void take_part(job_source *jobs, job *next)
{
    sampler *all = (sampler *)jobs;
    if (all->left == 0) {
        all->row = points_next(all->source);
        if (!all->row)
            return;
        /* The half keeps a round cost, such as 1, from sitting where rounding decides. */
        const double each = checked_cost(all, all->row);
        all->per_part = each > 0 ? 1 + (uint64_t)((events_per_part + 0.5) / each) : all->count;
        all->left = all->count;
        all->parts = 0;
    }
    part *mine = (part *)next;
    point_copy(&mine->row, all->row);
    mine->row.model.seed += seed_stride * all->parts++;
    next->size = all->left < all->per_part ? all->left : all->per_part;
    next->total = points_total(all->source) * (double)all->count;
    all->left -= next->size;
    mine->last = all->left == 0;
}

static void draw_part(const job_source *jobs, job *taken)
{
    (void)jobs;
    part *mine = (part *)taken;
    const lock held = lock_at(&mine->row);
    mine->times = (fd_moments){0};
    if (held.sites == 0)
        return;
    fd_releases *releases =
        fd_releases_alloc(&mine->row.model, held.sites, held.load, held.linkers0);
    need_memory(releases != NULL);
    for (uint64_t i = 0; i < taken->size; i++)
        fd_moments_add(&mine->times, fd_releases_draw(releases));
    fd_releases_free(releases);
}

static void pool_part(job_source *jobs, job *done)
{
    sampler *all = (sampler *)jobs;
    const part *mine = (part *)done;
    if (mine->times.count > 0)
        fd_moments_pool(&all->times, mine->times.count, fd_moments_mean(&mine->times),
                        fd_moments_sd(&mine->times), NAN, NAN);
    if (!mine->last)
        return;

    double results[FD_FPT_COUNT + 2];
    lock_times(&mine->row, results);
    results[FD_FPT_COUNT] = fd_moments_mean(&all->times);
    results[FD_FPT_COUNT + 1] = fd_moments_sem(&all->times);
    all->times = (fd_moments){0};
    fd_text_append(&done->rows, mine->row.cells.bytes, mine->row.cells.length);
    output_results(&done->rows, results, FD_COUNT(results));
    fd_write_end(&done->rows);
}

static void release_part(job *spent)
{
    point_free(&((part *)spent)->row);
}

void sample_locks(points *source, uint64_t count, uint64_t max_events, const command *command)
{
    sampler all = {.jobs = {.job_size = sizeof(part),
                            .unit = "releases",
                            .take = take_part,
                            .work = draw_part,
                            .finish = pool_part,
                            .release = release_part},
                   .source = source,
                   .count = count,
                   .max_events = max_events};
    output_column("fpt_sample_mean");
    output_column("fpt_sample_sem");
    points_end_header(source);
    points_read_ahead(source);
    for (size_t i = 0; i < source->queued; i++)
        checked_cost(&all, &source->queue[i]);
    pool_run(&all.jobs, command);
}
