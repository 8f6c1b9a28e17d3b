#include "master/best.h"

#include <math.h>
#include <string.h>

#include "master/maximum.h"

fd_status fd_search_set(fd_search *search, const char *name, double low, double high,
                        const char *column)
{
    *search = (fd_search){fd_parameter_find(name), low, high, fd_master_column(column)};
    const fd_range *range =
        search->parameter ? search->parameter->quantity.range : &fd_non_negative;
    if (range->kind != FD_REAL || (!search->parameter && strcmp(name, "t") != 0) ||
        search->column < 0)
        return FD_ENAME;
    return low < high && fd_range_allows(range, low) && fd_range_allows(range, high) ? FD_OK
                                                                                     : FD_EVALUE;
}

static fd_status move_to(const fd_search *search, double value, fd_model *model, double *t)
{
    if (search->parameter)
        fd_model_store(model, search->parameter, value);
    else
        *t = value;
    const fd_status status = fd_model_derive(model);
    return status == FD_OK ? fd_master_check(model, *t) : status;
}

fd_status fd_search_check(const fd_search *search, const fd_model *model, double t)
{
    fd_model moved = *model;
    const fd_status status = move_to(search, search->low, &moved, &t);
    return status == FD_OK ? move_to(search, search->high, &moved, &t) : status;
}

typedef struct {
    fd_objective objective;
    const fd_search *search;
    fd_model model;
    double t, tolerance;

    fd_best *best;
    double greatest, error, at_low, at_high; /* of the column */
} master_objective;

static fd_status evaluate(fd_objective *objective, double x, double *value)
{
    master_objective *so_far = (master_objective *)objective;
    const fd_search *search = so_far->search;
    fd_master_row row;
    fd_status status = move_to(search, x, &so_far->model, &so_far->t);
    if (status == FD_OK)
        status = fd_master_solve(&so_far->model, &so_far->t, 1, so_far->tolerance, &row);
    if (status != FD_OK) {
        so_far->best->value = x;
        return status;
    }
    *value = row.column[search->column];
    if (x == search->low || x == search->high)
        *(x == search->low ? &so_far->at_low : &so_far->at_high) = *value;
    if (isfinite(*value) && *value > so_far->greatest) {
        *so_far->best = (fd_best){x, row, NAN};
        so_far->greatest = *value;
        so_far->error = fd_master_error(&so_far->model, &row, search->column);
    }
    return FD_OK;
}

fd_status fd_best_find(const fd_search *search, const fd_model *model, double t, double tolerance,
                       fd_best *best)
{
    master_objective result = {{evaluate},           search, *model, t, tolerance, best,
                               .greatest = -INFINITY};
    const fd_status status = fd_maximise(&result.objective, search->low, search->high);
    if (status != FD_OK)
        return status;
    if (isinf(result.greatest))
        return FD_EVALUE;
    if (fmax(result.at_low, result.at_high) >= result.greatest - result.error)
        best->end =
            result.at_high > result.at_low || isnan(result.at_low) ? search->high : search->low;
    return FD_OK;
}
