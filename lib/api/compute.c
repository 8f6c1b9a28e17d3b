/* The public calls that fill a result. They check what the tools check on their command lines. */
#include <math.h>
#include <string.h>

#include "api/result.h"
#include "base/array.h"
#include "master/master.h"
#include "simulate/trajectory.h"
#include "theory/meanfield.h"
#include "theory/passage.h"
#include "theory/ratchet.h"

/* Empties the result and makes room in it. `model` is a copy, since the caller's is const. */
static fd_status begin(fd_model *model, bool allowed, fd_result *result, const fd_output *columns,
                       size_t width, size_t rows)
{
    result->columns = columns;
    result->width = width;
    result->rows = 0;
    if (!allowed)
        return FD_EVALUE;
    if (!FD_RESERVE(result->values, result->capacity, width * rows))
        return FD_ENOMEM;
    return fd_model_derive(model);
}

static fd_status finish(fd_status status, fd_result *result, size_t rows)
{
    result->rows = status == FD_OK ? rows : 0;
    return status;
}

static bool ascending(const double *times, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isfinite(times[i]) || times[i] < 0 || (i > 0 && times[i] <= times[i - 1]))
            return false;
    return count > 0;
}

fd_status fd_simulate(const fd_model *model, uint64_t run, const double *times, size_t count,
                      uint64_t max_events, fd_result *result)
{
    fd_model ready = *model;
    fd_status status = begin(&ready, run >= 1 && ascending(times, count), result,
                             fd_snapshot_outputs, FD_SNAPSHOT_COUNT, count);
    if (status == FD_OK)
        status = fd_trajectory_check(&ready);
    if (status != FD_OK)
        return status;
    fd_trajectory *trajectory = fd_trajectory_alloc();
    if (!trajectory)
        return FD_ENOMEM;

    fd_trajectory_start(trajectory, &ready, run, times[count - 1],
                        max_events > 0 ? max_events : FD_DEFAULT_MAX_EVENTS);
    for (size_t i = 0; i < count && status == FD_OK; i++) {
        fd_snapshot at = {0};
        status = fd_trajectory_sample(trajectory, times[i], &at);
        const double row[FD_SNAPSHOT_COUNT] = {at.t,     at.overlap,     at.force,     at.linkers,
                                               at.sites, at.motor_bound, at.motor_pull};
        memcpy(result->values + i * FD_SNAPSHOT_COUNT, row, sizeof row);
    }
    fd_trajectory_free(trajectory);
    return finish(status, result, count);
}

fd_status fd_meanfield(const fd_model *model, double t, fd_result *result)
{
    fd_model ready = *model;
    fd_status status = begin(&ready, t >= 0, result, fd_meanfield_outputs, FD_MF_COUNT, 1);
    if (status == FD_OK)
        status = fd_meanfield_solve(&ready, t, FD_SOLVER_EI, result->values);
    return finish(status, result, 1);
}

fd_status fd_passage(const fd_model *model, int sites, double load, int linkers0, fd_result *result)
{
    fd_model ready = *model;
    const bool allowed =
        sites <= FD_MAX_SITES && linkers0 >= 1 && fd_range_allows(&fd_non_negative, load);
    fd_status status = begin(&ready, allowed, result, fd_passage_outputs, FD_FPT_COUNT, 1);
    if (status == FD_OK)
        status = fd_passage_solve(&ready, sites, load, linkers0, result->values);
    return finish(status, result, 1);
}

fd_status fd_minifilament(const fd_model *model, double load, fd_result *result)
{
    fd_model ready = *model;
    fd_status status =
        begin(&ready, isfinite(load), result, fd_minifilament_outputs, FD_MINI_COUNT, 1);
    if (status == FD_OK)
        status = fd_minifilament_solve(&ready, load, result->values);
    return finish(status, result, 1);
}

fd_status fd_ratchet(const fd_model *model, double overlap, fd_result *result)
{
    fd_model ready = *model;
    fd_status status =
        begin(&ready, isfinite(overlap), result, fd_ratchet_outputs, FD_PRED_COUNT, 1);
    if (status == FD_OK)
        status = fd_ratchet_solve(&ready, overlap, result->values);
    return finish(status, result, 1);
}

fd_status fd_master(const fd_model *model, double t, double tolerance, fd_result *result)
{
    fd_model ready = *model;
    fd_status status =
        begin(&ready, t >= 0 && tolerance >= 0, result, fd_master_outputs, FD_ME_WITHOUT_ENERGY, 1);
    fd_master_row row;
    if (status == FD_OK)
        status = fd_master_solve(&ready, &t, 1, tolerance, &row);
    if (status == FD_OK)
        memcpy(result->values, row.column, FD_ME_WITHOUT_ENERGY * sizeof *row.column);
    return finish(status, result, 1);
}
