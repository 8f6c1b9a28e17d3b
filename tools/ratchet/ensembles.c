#include "ratchet/ensembles.h"

#include <math.h>

#include "master/master.h"
#include "parallel/answer.h"
#include "ratchet/exact_bin.h"

/* Lengths that differ by less than this share differ by the rounding of a table. */
static const double rounding = 0.01;

ensembles ensembles_open(groups *set)
{
    const size_t t = rows_require(set->table, "t", "--exact needs it for the length of the runs");
    return (ensembles){.set = set, .t = t};
}

static void add_ensemble(ensembles *all)
{
    need_memory(FD_RESERVE(all->at, all->capacity, all->count + 1));
    const groups *set = all->set;
    ensemble *added = &all->at[all->count];
    *added = (ensemble){
        .at = {.place = rows_place(set->table), .width = set->key_count - set->kept_count},
        .shortest = INFINITY};
    groups_write_keys(set, all->count++, &added->at.cells);
    need_memory(fd_text_string(&added->at.cells) != NULL);
    rows_model(set->table, &added->at.model);
    if (fd_scope_covers(FD_PAPER_SCOPE, &added->at.model, 0))
        check_status(fd_master_check(&added->at.model, 0), added->at.place);
}

void ensembles_note(ensembles *all, size_t group, bool same, const fd_cycle *cycle)
{
    if (group == all->count)
        add_ensemble(all);
    ensemble *one = &all->at[group];
    one->mixed |= !same;
    double start;
    if (cycle && cycle->kind == FD_UNFINISHED &&
        rows_measured(all->set->table, all->t, &fd_non_negative, &start)) {
        one->shortest = fmin(one->shortest, start + cycle->t_locked + cycle->t_free);
        one->longest = fmax(one->longest, start + cycle->t_locked + cycle->t_free);
    }
}

static double run_length(const ensemble *one)
{
    return (one->shortest + one->longest) / 2;
}

static const char *why_unsolvable(const ensemble *one)
{
    if (one->mixed)
        return "the cycles differ in a parameter, which --by should name";
    if (isinf(one->shortest))
        return "no unfinished cycle shows the length of the runs";
    return one->longest - one->shortest > rounding * one->longest ? "the runs differ in length"
                                                                  : NULL;
}

typedef struct {
    job_source jobs;
    ensembles *all;
    size_t taken;
} ensemble_source;

typedef struct {
    job job;
    ensemble *one;
} ensemble_job;

static void take_ensemble(job_source *jobs, job *next)
{
    ensemble_source *from = (ensemble_source *)jobs;
    next->total = (double)from->all->count;
    next->size = from->taken < from->all->count;
    if (next->size > 0)
        ((ensemble_job *)next)->one = &from->all->at[from->taken++];
}

static void solve_ensemble(const job_source *jobs, job *mine)
{
    (void)jobs;
    ensemble *one = ((ensemble_job *)mine)->one;
    if (one->solved)
        check_solved(fd_exact_ratchet_solve(&one->ratchet, &one->at.model, run_length(one)),
                     &one->at);
}

void ensembles_solve(ensembles *all, const command *command)
{
    for (ensemble *one = all->at; one < all->at + all->count; one++) {
        if (why_unsolvable(one))
            warn_at(one->at.place, NULL, "at %s, %s, so the exact values are nan",
                    point_describe(&one->at).text, why_unsolvable(one));
        else
            one->solved =
                check_scope(FD_PAPER_SCOPE, &one->at.model, run_length(one), one->at.place);
    }
    ensemble_source from = {.jobs = {.job_size = sizeof(ensemble_job),
                                     .unit = "groups",
                                     .take = take_ensemble,
                                     .work = solve_ensemble},
                            .all = all};
    pool_run(&from.jobs, command);
}

void ensembles_write(ensembles *all, size_t group, int sites, fd_text *row)
{
    ensemble *one = &all->at[group];
    const fd_exact_bin bin = fd_exact_ratchet_at(&one->ratchet, sites);
    if (one->solved)
        exact_count_lost(&one->lost, &bin, sites);
    output_results(row, bin.column, FD_EXACT_BIN_COUNT);
}

void ensembles_close(ensembles *all)
{
    for (size_t i = 0; i < all->count; i++) {
        exact_warn_of_lost(&all->at[i].at, all->at[i].lost);
        point_free(&all->at[i].at);
        fd_exact_ratchet_free(&all->at[i].ratchet);
    }
    free(all->at);
}
