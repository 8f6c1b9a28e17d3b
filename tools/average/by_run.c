#include "average/by_run.h"

#include <math.h>

#include "cli/message.h"

/* An error from B batches is itself uncertain by 1 / sqrt(2 B). Many groups get fewer batches each,
 * so that all of them fit in 16 MB for as long as they can. */
enum { MOST_BATCHES = 1024, FEWEST_BATCHES = 16, ROOM = (16 << 20) / sizeof(fd_cluster) };

static void join(fd_cluster *whole, fd_cluster part)
{
    whole->size += part.size;
    whole->total += part.total;
}

static void halve_batches(by_run *runs)
{
    const size_t half = runs->batch_count / 2 * runs->width; /* of a group's batches */
    for (size_t i = 0; i < runs->batch_capacity; i++) {
        const fd_cluster moved = runs->batches[i];
        runs->batches[i] = (fd_cluster){0};
        join(&runs->batches[i / (2 * half) * half + i % half], moved);
    }
    runs->batch_count /= 2;
}

static void add_group(by_run *runs)
{
    const size_t cells = ++runs->group_count * runs->width;
    need_memory(FD_RESERVE(runs->groups, runs->group_capacity, runs->group_count) &&
                FD_RESERVE(runs->current, runs->current_capacity, cells) &&
                FD_RESERVE(runs->finished, runs->finished_capacity, cells));
    if (runs->group_count == 1)
        runs->batch_count = MOST_BATCHES;
    while (cells * runs->batch_count > ROOM && runs->batch_count > FEWEST_BATCHES)
        halve_batches(runs);
}

static void end_run(by_run *runs, size_t group, bool into_batch)
{
    const run_id *run = &runs->groups[group].current;
    const size_t batch = (fd_batch_number(run->name) + 397 * run->point) & (runs->batch_count - 1);
    const size_t first = group * runs->width;
    if (into_batch)
        need_memory(FD_RESERVE(runs->batches, runs->batch_capacity,
                               (first + runs->width) * runs->batch_count));
    for (size_t i = 0; i < runs->width; i++) {
        fd_cluster *current = &runs->current[first + i];
        if (into_batch)
            join(&runs->batches[first * runs->batch_count + batch * runs->width + i], *current);
        if (!runs->groups[group].is_interleaved)
            fd_clusters_add(&runs->finished[first + i], *current);
        *current = (fd_cluster){0};
    }
}

static size_t pair_of(by_run *runs, size_t group, size_t point)
{
    const size_t key[] = {group, point};
    const size_t pair = fd_index_add(&runs->pairs, (const char *)key, sizeof key);
    need_memory(pair != FD_INDEX_NONE);
    return pair;
}

bool by_run_enter(by_run *runs, size_t group, run_id run)
{
    const bool is_new = group == runs->group_count;
    if (is_new)
        add_group(runs);
    group_runs *of = &runs->groups[group];
    const bool same_point = !is_new && run.point == of->current.point;
    if (same_point && run.name.run == of->current.name.run &&
        run.name.seed == of->current.name.seed)
        return false;

    if (!is_new)
        end_run(runs, group, true);
    of->current = run;
    if (!same_point)
        of->pair = pair_of(runs, group, run.point);
    if (!of->is_interleaved) {
        const fd_run_verdict verdict = fd_runs_seen_add(&runs->seen, of->pair, run.name);
        need_memory(verdict != FD_RUN_NO_MEMORY);
        of->is_interleaved = verdict == FD_RUN_REPEATED;
    }
    return !same_point;
}

void by_run_add(by_run *runs, size_t group, const double *values)
{
    fd_cluster *current = &runs->current[group * runs->width];
    for (size_t i = 0; i < runs->width; i++)
        if (!isnan(values[i]))
            join(&current[i], (fd_cluster){.size = 1, .total = values[i]});
}

static void take_batches(by_run *runs, size_t group)
{
    const fd_cluster *batches = &runs->batches[group * runs->batch_count * runs->width];
    for (size_t i = 0; i < runs->width; i++) {
        fd_clusters *all = &runs->finished[group * runs->width + i];
        *all = (fd_clusters){0};
        for (size_t batch = 0; batch < runs->batch_count; batch++)
            fd_clusters_add(all, batches[batch * runs->width + i]);
    }
}

fd_clusters *by_run_finish(by_run *runs)
{
    for (size_t group = 0; group < runs->group_count; group++) {
        end_run(runs, group, runs->groups[group].is_interleaved);
        if (runs->groups[group].is_interleaved)
            take_batches(runs, group);
    }
    free(runs->groups);
    free(runs->current);
    free(runs->batches);
    fd_index_free(&runs->pairs);
    fd_runs_seen_free(&runs->seen);
    return runs->finished;
}
