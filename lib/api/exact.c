/* The public calls of the master equation. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/result.h"
#include "base/array.h"
#include "master/best.h"
#include "master/density.h"
#include "master/exact_ratchet.h"

static fd_status solve_means(const fd_model *model, const double *times, size_t count,
                             double tolerance, size_t width, fd_result *result)
{
    const double last = fd_last_time(times, count);
    const bool allowed = last >= 0 && tolerance >= 0;
    fd_model ready = *model;
    fd_status status = fd_theory_begin(&ready, FD_PAPER_SCOPE, last, allowed, result,
                                       fd_master_outputs, width, count);
    if (status != FD_OK)
        return status;
    fd_master_row *rows = calloc(count, sizeof *rows);
    const fd_master_options options = {.tolerance = tolerance, .energy = width == FD_ME_COUNT};
    status = rows ? fd_master_solve(&ready, times, count, &options, rows) : FD_ENOMEM;
    for (size_t i = 0; status == FD_OK && i < count; i++)
        memcpy(result->values + i * width, rows[i].column, width * sizeof *result->values);
    free(rows);
    return fd_result_finish(status, result, count);
}

fd_status fd_master(const fd_model *model, double t, double tolerance, fd_result *result)
{
    return solve_means(model, &t, 1, tolerance, FD_ME_WITHOUT_ENERGY, result);
}

fd_status fd_master_energy(const fd_model *model, const double *times, size_t count,
                           double tolerance, fd_result *result)
{
    return solve_means(model, times, count, tolerance, FD_ME_COUNT, result);
}

fd_status fd_master_density(const fd_model *model, double t, double tolerance, fd_result *result)
{
    const fd_output columns[] = {fd_density_outputs[0], fd_density_outputs[1],
                                 fd_master_outputs[FD_ME_ERROR]};
    const size_t width = FD_COUNT(columns);
    fd_model ready = *model;
    fd_density law = {0};
    fd_status status = fd_theory_begin(&ready, FD_PAPER_SCOPE, t, t >= 0 && tolerance >= 0, result,
                                       columns, width, 1);
    if (status == FD_OK)
        status = fd_density_solve(&ready, t, tolerance, &law);
    const size_t bins = law.count;
    if (status == FD_OK && !FD_RESERVE(result->values, result->capacity, width * bins))
        status = FD_ENOMEM;
    for (size_t i = 0; status == FD_OK && i < bins; i++) {
        const double row[] = {law.first + (double)i * law.width, law.density[i], law.error};
        memcpy(result->values + i * width, row, sizeof row);
    }
    fd_density_free(&law);
    return fd_result_finish(status, result, bins);
}

fd_status fd_master_best(const fd_model *model, double t, double tolerance, const char *name,
                         double low, double high, const char *column, fd_result *result)
{
    fd_best_goal search;
    fd_status status = fd_best_goal_set(&search, name, low, high, column);
    if (status != FD_OK)
        return fd_result_finish(status, result, 0);

    fd_output columns[FD_ME_COUNT + 1] = {[FD_ME_COUNT] = {"t", "s"}};
    memcpy(columns, fd_master_outputs, sizeof fd_master_outputs);
    fd_model ready = *model;
    if (search.parameter) {
        columns[FD_ME_COUNT] =
            (fd_output){search.parameter->quantity.name, search.parameter->quantity.unit};
        fd_model_store(&ready, search.parameter, high);
    }
    fd_best best;
    status = fd_theory_begin(&ready, FD_PAPER_SCOPE, search.parameter ? t : high,
                             t >= 0 && tolerance >= 0, result, columns, FD_COUNT(columns), 1);
    if (status == FD_OK)
        status = fd_best_goal_check(&search, &ready, t);
    if (status == FD_OK)
        status = fd_best_find(&search, &ready, t,
                              &(fd_master_options){.tolerance = tolerance, .energy = true}, &best);
    if (status == FD_OK) {
        memcpy(result->values, best.row.column, sizeof best.row.column);
        result->values[FD_ME_COUNT] = best.value;
    }
    return fd_result_finish(status, result, 1);
}

fd_status fd_ratchet_exact(const fd_model *model, double t, const int *sites, size_t count,
                           fd_result *result)
{
    bool allowed = count > 0 && t >= 0;
    for (size_t i = 0; i < count; i++)
        allowed &= sites[i] >= 0;
    fd_model ready = *model;
    fd_exact_ratchet ratchet = {0};
    fd_status status = fd_theory_begin(&ready, FD_PAPER_SCOPE, t, allowed, result,
                                       fd_exact_bin_outputs, FD_EXACT_BIN_COUNT, count);
    if (status == FD_OK)
        status = fd_exact_ratchet_solve(&ratchet, &ready, t);
    for (size_t i = 0; status == FD_OK && i < count; i++) {
        const fd_exact_bin bin = fd_exact_ratchet_at(&ratchet, sites[i]);
        memcpy(result->values + i * FD_EXACT_BIN_COUNT, bin.column, sizeof bin.column);
    }
    fd_exact_ratchet_free(&ratchet);
    return fd_result_finish(status, result, count);
}
