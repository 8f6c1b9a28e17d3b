#include "master/master.h"

#include <gsl/gsl_sort_double.h>

#include "master/active/active.h"
#include "master/active/refine.h"
#include "master/passive/passive.h"

const fd_output fd_master_outputs[FD_ME_COUNT] = {
    [FD_ME_OVERLAP] = {"me_overlap", "nm"},
    [FD_ME_OVERLAP_SD] = {"me_overlap_sd", "nm"},
    [FD_ME_FORCE] = {"me_force", "pN"},
    [FD_ME_LINKERS] = {"me_linkers", ""},
    [FD_ME_LOCKED] = {"me_locked", ""},
    [FD_ME_ERROR] = {"me_error", "nm"},
    [FD_ME_MOTOR_BOUND] = {"me_motor_bound", ""},
    [FD_ME_MOTOR_PULL] = {"me_motor_pull", "pN"},
    [FD_ME_STEPS] = {"me_steps", ""},
    [FD_ME_WORK] = {"me_work", "pN nm"},
    [FD_ME_STORED] = {"me_stored", "pN nm"},
    [FD_ME_WASTED] = {"me_wasted", "pN nm"},
    [FD_ME_EFFICIENCY] = {"me_efficiency", ""},
};

int fd_master_column(const char *name)
{
    for (int i = 0; i < FD_ME_COUNT; i++)
        if (strcmp(name, fd_master_outputs[i].name) == 0)
            return i;
    return -1;
}

double fd_master_error(const fd_model *model, const fd_master_row *row, int column)
{
    const double *of = row->column, error = of[FD_ME_ERROR];
    if (column == FD_ME_OVERLAP || column == FD_ME_OVERLAP_SD || error == 0)
        return error;
    if (column == FD_ME_FORCE)
        return model->k_tether * error;
    return fabs(of[column]) * error /
           hypot(of[FD_ME_OVERLAP] - model->overlap0, of[FD_ME_OVERLAP_SD]);
}

fd_status fd_master_check(const fd_model *model, double t)
{
    if (model->method == FD_METHOD_FROZEN)
        return FD_EFROZEN;
    if (model->motor != 0 && model->stiffness == FD_STIFFNESS_LOAD)
        return FD_EMOTOR;
    if (model->motor != 0 && !fd_motor_bounds_hold(model))
        return FD_ELAW; /* they limit the states that the motor can reach */
    const fd_status status = fd_model_check_sites(model);
    return status == FD_OK && model->motor != 0 && t > 0 ? fd_refine_check(model, t) : status;
}

/* At t = inf the mean is a rate, which adds up without end. */
static double added_up(double mean, double t)
{
    return isinf(t) && mean != 0 ? copysign(INFINITY, mean) : mean;
}

static fd_master_row row_of(const fd_model *model, double t, const fd_means *means,
                            const fd_master_options *options)
{
    const double *of = means->of, work = added_up(of[FD_MEAN_WORK], t);
    const double stored = model->k_tether * pow(fd_means_rms(means), 2) / 4;
    fd_master_row row = {{[FD_ME_OVERLAP] = model->overlap0 + of[FD_MEAN_SHIFT],
                          [FD_ME_OVERLAP_SD] = sqrt(of[FD_MEAN_VARIANCE]),
                          [FD_ME_FORCE] = model->k_tether * of[FD_MEAN_SHIFT],
                          [FD_ME_LINKERS] = of[FD_MEAN_LINKERS],
                          [FD_ME_LOCKED] = of[FD_MEAN_LOCKED],
                          [FD_ME_ERROR] = means->error,
                          [FD_ME_MOTOR_BOUND] = of[FD_MEAN_MOTOR_BOUND],
                          [FD_ME_MOTOR_PULL] = of[FD_MEAN_MOTOR_PULL],
                          [FD_ME_STEPS] = added_up(of[FD_MEAN_STEPS], t),
                          [FD_ME_WORK] = work,
                          [FD_ME_STORED] = stored,
                          [FD_ME_WASTED] = added_up(of[FD_MEAN_WASTED], t),
                          [FD_ME_EFFICIENCY] = work > 0 ? stored / work : NAN},
                         fd_means_tolerance(model, means, options->tolerance),
                         of[FD_MEAN_AT_ENDS]};
    for (int i = FD_ME_WITHOUT_ENERGY; i < FD_ME_COUNT && !options->energy; i++)
        row.column[i] = NAN;
    return row;
}

static fd_status solve_passive(const fd_model *model, double t, double tolerance, fd_means *means)
{
    tolerance = fd_means_tolerance(model, means, tolerance);
    fd_passive dipole;
    fd_status status = fd_passive_open(&dipole, model, t, tolerance);
    if (status == FD_OK)
        status = fd_passive_refine(&dipole, tolerance, means);
    fd_passive_close(&dipole);
    return status;
}

/* The means start as zeros, which is right at t = 0. */
static fd_status solve_ascending(const fd_model *model, const double *times, size_t count,
                                 const fd_master_options *options, fd_means *means)
{
    fd_status status = fd_master_check(model, times[count - 1]);
    size_t first = 0;
    while (first < count && times[first] == 0)
        first++;
    if (status == FD_OK && model->motor != 0)
        return fd_active_means(model, times + first, count - first, options, means + first);
    for (size_t i = first; status == FD_OK && i < count; i++)
        status = solve_passive(model, times[i], options->tolerance, &means[i]);
    return status;
}

fd_status fd_master_solve(const fd_model *model, const double *times, size_t count,
                          const fd_master_options *options, fd_master_row *rows)
{
    static const fd_master_options defaults;
    options = options ? options : &defaults;
    size_t *order = calloc(count, sizeof *order);
    double *sorted = calloc(count, sizeof *sorted);
    fd_means *means = calloc(count, sizeof *means);
    fd_status status = FD_ENOMEM;
    if (order && sorted && means) {
        gsl_sort_index(order, times, 1, count);
        for (size_t i = 0; i < count; i++)
            sorted[i] = times[order[i]];
        status = solve_ascending(model, sorted, count, options, means);
    }
    for (size_t i = 0; status == FD_OK && i < count; i++)
        rows[order[i]] = row_of(model, sorted[i], &means[i], options);
    free(order);
    free(sorted);
    free(means);
    return status;
}
