#include "master/active/solves.h"

typedef struct {
    fd_resolution resolution;
    double work;
    fd_solution solution;
    fd_status status;
} pending;

typedef struct {
    fd_tasks tasks;
    const fd_problem *problem;
    pending list[FD_MOST_AT_ONCE];
} solve_tasks;

static bool is_same(fd_resolution a, fd_resolution b)
{
    return a.parts == b.parts && a.per_step == b.per_step && a.order == b.order &&
           a.batches == b.batches && a.exponent == b.exponent && a.other_contour == b.other_contour;
}

const double *fd_solves_at(const fd_solves *solves, fd_resolution resolution)
{
    for (size_t i = 0; i < solves->count; i++)
        if (is_same(solves->resolutions[i], resolution))
            return solves->values[i];
    return NULL;
}

/* The costliest go first, so that threads finish at about the same time. Returns the work added. */
static double enlist(solve_tasks *all, fd_resolution resolution)
{
    for (size_t i = 0; i < all->tasks.count; i++)
        if (is_same(all->list[i].resolution, resolution))
            return 0;
    const double work = fd_solution_work(all->problem, resolution);
    size_t place = all->tasks.count++;
    for (; place > 0 && all->list[place - 1].work < work; place--)
        all->list[place] = all->list[place - 1];
    all->list[place] = (pending){.resolution = resolution, .work = work};
    return work;
}

static void solve(fd_tasks *tasks, size_t index)
{
    solve_tasks *all = (solve_tasks *)tasks;
    pending *mine = &all->list[index];
    mine->status = fd_solution_find(&mine->solution, all->problem, mine->resolution);
}

static fd_status keep(fd_solves *solves, const pending *done)
{
    const fd_functional *wanted = solves->wanted;
    if (done->status != FD_OK)
        return done->status;
    double *values = calloc(wanted->rows * wanted->width, sizeof *values);
    if (!values)
        return FD_ENOMEM;
    solves->resolutions[solves->count] = done->resolution;
    solves->values[solves->count++] = values;
    return wanted->evaluate(wanted, &done->solution, values);
}

fd_status fd_solves_add(fd_solves *solves, const fd_resolution *resolutions, size_t count)
{
    solve_tasks all = {.tasks.run = solve, .problem = solves->problem};
    double work = 0;
    for (size_t i = 0; i < count; i++)
        if (!fd_solves_at(solves, resolutions[i]))
            work += enlist(&all, resolutions[i]);
    if (!(work <= solves->work_left) || solves->count + all.tasks.count > FD_MOST_SOLVES)
        return FD_ESIZE;
    solves->work_left -= work;

    fd_run_tasks(solves->runner, &all.tasks);
    fd_status status = FD_OK;
    for (size_t i = 0; i < all.tasks.count; i++) {
        if (status == FD_OK)
            status = keep(solves, &all.list[i]);
        fd_solution_free(&all.list[i].solution);
    }
    return status;
}

void fd_solves_free(fd_solves *solves)
{
    for (size_t i = 0; i < solves->count; i++)
        free(solves->values[i]);
}
