#include "master/best.h"

#include <math.h>
#include <string.h>

#include "master/maximum.h"
#include "model/scope.h"

static bool is_covered(const fd_parameter *parameter, double value)
{
    fd_model model;
    fd_model_init(&model);
    if (parameter)
        fd_model_store(&model, parameter, value);
    return fd_scope_covers(FD_PAPER_SCOPE, &model, 0);
}

fd_status fd_best_goal_set(fd_best_goal *goal, const char *name, double low, double high,
                           const char *column)
{
    *goal = (fd_best_goal){fd_parameter_find(name), low, high, fd_master_column(column)};
    const fd_range *range = goal->parameter ? goal->parameter->quantity.range : &fd_non_negative;
    if (range->kind != FD_REAL || (!goal->parameter && strcmp(name, "t") != 0) || goal->column < 0)
        return FD_ENAME;
    if (!(low < high && isfinite(high - low) && fd_range_allows(range, low) &&
          fd_range_allows(range, high)))
        return FD_EVALUE;
    return is_covered(goal->parameter, low) && is_covered(goal->parameter, high) ? FD_OK
                                                                                 : FD_ESCOPE;
}

static fd_status move_to(const fd_best_goal *goal, double value, fd_model *model, double *t)
{
    if (goal->parameter)
        fd_model_store(model, goal->parameter, value);
    else
        *t = value;
    const fd_status status = fd_model_derive(model);
    if (status != FD_OK)
        return status;
    return fd_scope_covers(FD_PAPER_SCOPE, model, *t) ? fd_master_check(model, *t) : FD_ESCOPE;
}

fd_status fd_best_goal_check(const fd_best_goal *goal, const fd_model *model, double t)
{
    fd_model moved = *model;
    const fd_status status = move_to(goal, goal->low, &moved, &t);
    return status == FD_OK ? move_to(goal, goal->high, &moved, &t) : status;
}

typedef struct {
    fd_objective objective;
    const fd_best_goal *goal;
    const fd_model *model;
    double t;
    const fd_master_options *options;

    fd_best *best;
    double greatest, error, at_low, at_high; /* of the column */
} master_objective;

typedef struct {
    fd_status status;
    fd_master_row row;
    double error; /* of the column */
} solved_trial;

typedef struct {
    fd_tasks tasks;
    const master_objective *search;
    const double *x;
    solved_trial solved[FD_MOST_TRIALS_AT_ONCE];
} trial_tasks;

static void solve_trial(fd_tasks *tasks, size_t index)
{
    trial_tasks *all = (trial_tasks *)tasks;
    const master_objective *search = all->search;
    solved_trial *mine = &all->solved[index];
    fd_model model = *search->model;
    double t = search->t;
    mine->status = move_to(search->goal, all->x[index], &model, &t);
    if (mine->status == FD_OK)
        mine->status = fd_master_solve(&model, &t, 1, search->options, &mine->row);
    if (mine->status == FD_OK)
        mine->error = fd_master_error(&model, &mine->row, search->goal->column);
}

static fd_status evaluate(fd_objective *objective, size_t count, const double *x, double *values)
{
    master_objective *so_far = (master_objective *)objective;
    const fd_best_goal *goal = so_far->goal;
    trial_tasks all = {.tasks = {count, solve_trial}, .search = so_far, .x = x};
    fd_run_tasks(so_far->options ? so_far->options->runner : NULL, &all.tasks);

    for (size_t i = 0; i < count; i++) {
        const solved_trial *trial = &all.solved[i];
        if (trial->status != FD_OK) {
            so_far->best->value = x[i];
            return trial->status;
        }
        values[i] = trial->row.column[goal->column];
        if (x[i] == goal->low || x[i] == goal->high)
            *(x[i] == goal->low ? &so_far->at_low : &so_far->at_high) = values[i];
        if (isfinite(values[i]) && values[i] > so_far->greatest) {
            *so_far->best = (fd_best){x[i], trial->row, NAN};
            so_far->greatest = values[i];
            so_far->error = trial->error;
        }
    }
    return FD_OK;
}

fd_status fd_best_find(const fd_best_goal *goal, const fd_model *model, double t,
                       const fd_master_options *options, fd_best *best)
{
    master_objective result = {{evaluate}, goal, model, t, options, best, .greatest = -INFINITY};
    const fd_status status = fd_maximise(&result.objective, goal->low, goal->high);
    if (status != FD_OK)
        return status;
    if (isinf(result.greatest))
        return FD_EVALUE;
    if (fmax(result.at_low, result.at_high) >= result.greatest - result.error)
        best->end = result.at_high > result.at_low || isnan(result.at_low) ? goal->high : goal->low;
    return FD_OK;
}
