/* The public calls of the simulator and the approximate theories. They check what the tools check
 * on their command lines. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/result.h"
#include "simulate/trajectory.h"
#include "theory/friction.h"
#include "theory/meanfield.h"
#include "theory/passage.h"
#include "theory/ratchet.h"

static bool ascending(const double *times, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isfinite(times[i]) || times[i] < 0 || (i > 0 && times[i] <= times[i - 1]))
            return false;
    return count > 0;
}

typedef struct {
    const fd_output *columns;
    size_t width;
    void (*values)(const fd_snapshot *at, double *values);
} record;

static fd_status simulate(const fd_model *model, uint64_t run, const double *times, size_t count,
                          uint64_t max_events, record wanted, fd_result *result)
{
    fd_model ready = *model;
    fd_status status = fd_result_begin(&ready, run >= 1 && ascending(times, count), result,
                                       wanted.columns, wanted.width, count);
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
        wanted.values(&at, result->values + i * wanted.width);
    }
    fd_trajectory_free(trajectory);
    return fd_result_finish(status, result, count);
}

fd_status fd_simulate(const fd_model *model, uint64_t run, const double *times, size_t count,
                      uint64_t max_events, fd_result *result)
{
    const record state = {fd_snapshot_outputs, FD_SNAPSHOT_COUNT, fd_snapshot_values};
    return simulate(model, run, times, count, max_events, state, result);
}

fd_status fd_simulate_energy(const fd_model *model, uint64_t run, const double *times, size_t count,
                             uint64_t max_events, fd_result *result)
{
    const record energy = {fd_energy_outputs, FD_ENERGY_COUNT, fd_energy_values};
    return simulate(model, run, times, count, max_events, energy, result);
}

fd_status fd_meanfield(const fd_model *model, double t, fd_result *result)
{
    fd_model ready = *model;
    fd_status status = fd_theory_begin(&ready, FD_PAPER_SCOPE, t, t >= 0, result,
                                       fd_meanfield_outputs, FD_MF_COUNT, 1);
    if (status == FD_OK)
        status = fd_meanfield_solve(&ready, t, FD_SOLVER_EI, result->values);
    return fd_result_finish(status, result, 1);
}

fd_status fd_friction(const fd_model *model, const double *times, size_t count, fd_result *result)
{
    enum { NEAR_THRESHOLD = FD_FRICTION_COUNT, SLOW_LINKERS, LASTING_MOTOR, WIDTH };
    fd_output columns[WIDTH] = {[NEAR_THRESHOLD] = {"friction_near_threshold", ""},
                                [SLOW_LINKERS] = {"friction_slow_linkers", ""},
                                [LASTING_MOTOR] = {"friction_lasting_motor", ""}};
    memcpy(columns, fd_friction_outputs, sizeof fd_friction_outputs);
    const double last = fd_last_time(times, count);
    fd_model ready = *model;
    fd_status status =
        fd_theory_begin(&ready, fd_friction_scope, last, last >= 0, result, columns, WIDTH, count);
    if (status != FD_OK)
        return status;
    fd_friction_row *rows = calloc(count, sizeof *rows);
    status = rows ? fd_friction_solve(&ready, times, count, rows) : FD_ENOMEM;
    for (size_t i = 0; status == FD_OK && i < count; i++) {
        double *values = result->values + i * WIDTH;
        memcpy(values, rows[i].column, sizeof rows[i].column);
        values[NEAR_THRESHOLD] = rows[i].near_threshold;
        values[SLOW_LINKERS] = rows[i].slow_linkers;
        values[LASTING_MOTOR] = rows[i].lasting_motor;
    }
    free(rows);
    return fd_result_finish(status, result, count);
}

fd_status fd_passage(const fd_model *model, int sites, double load, int linkers0, fd_result *result)
{
    fd_model ready = *model;
    const bool allowed =
        sites <= FD_MAX_SITES && linkers0 >= 1 && fd_range_allows(&fd_non_negative, load);
    fd_status status = fd_theory_begin(&ready, FD_PAPER_SCOPE, INFINITY, allowed, result,
                                       fd_passage_outputs, FD_FPT_COUNT, 1);
    if (status == FD_OK)
        status = fd_passage_solve(&ready, sites, load, linkers0, result->values);
    return fd_result_finish(status, result, 1);
}

fd_status fd_minifilament(const fd_model *model, double load, fd_result *result)
{
    fd_model ready = *model;
    fd_status status = fd_theory_begin(&ready, FD_PAPER_SCOPE, INFINITY, isfinite(load), result,
                                       fd_minifilament_outputs, FD_MINI_COUNT, 1);
    if (status == FD_OK)
        status = fd_minifilament_solve(&ready, load, result->values);
    return fd_result_finish(status, result, 1);
}

fd_status fd_ratchet(const fd_model *model, double overlap, fd_result *result)
{
    fd_model ready = *model;
    fd_status status = fd_theory_begin(&ready, FD_PAPER_SCOPE, INFINITY, isfinite(overlap), result,
                                       fd_ratchet_outputs, FD_PRED_COUNT, 1);
    if (status == FD_OK)
        status = fd_ratchet_solve(&ready, overlap, result->values);
    return fd_result_finish(status, result, 1);
}

fd_status fd_ratchet_integrate(const fd_model *model, double t, fd_result *result)
{
    fd_model ready = *model;
    fd_status status = fd_theory_begin(&ready, FD_PAPER_SCOPE, t, t >= 0, result,
                                       fd_ratchet_path_outputs, FD_PRED_PATH_COUNT, 1);
    if (status == FD_OK)
        status = fd_ratchet_follow(&ready, &t, 1, (double(*)[FD_PRED_PATH_COUNT])result->values);
    return fd_result_finish(status, result, 1);
}
