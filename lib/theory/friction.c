/* Follows the theory's velocity from overlap0, and from where it has got to after each change. */
#include "theory/friction.h"

#include "model/changes.h"
#include "model/rates.h"
#include "theory/friction_velocity.h"
#include "theory/path.h"

const fd_output fd_friction_outputs[FD_FRICTION_COUNT] = {
    [FD_FRICTION_OVERLAP] = {"friction_overlap", "nm"},
    [FD_FRICTION_FORCE] = {"friction_force", "pN"},
    [FD_FRICTION_SPEED] = {"friction_speed", "nm/s"},
    [FD_FRICTION_OVERLAP_SS] = {"friction_overlap_ss", "nm"},
};

const fd_scope fd_friction_scope = {(const char *const[]){"preload", "k_link", NULL}, true};

/* Averaging over an attachment proves good even for times of a hundredth of it. An ordinary motor,
 * which stalls for less than 1000 s, is not held to this at the very start of a curve in time. */
static bool motor_outlasts(const fd_model *model, double time)
{
    const double life_at_stall = 1 / fd_detach_rate(model, model->f_stall);
    return model->motor != 0 && time > 0 && life_at_stall > fmax(100 * time, 1000);
}

/* Brings the row up to this time after the start of the path. */
static fd_status move_row(fd_path *path, double time, fd_friction_row *row)
{
    fd_motion motion = {0};
    const fd_status status = fd_path_at(path, time, &motion);
    row->column[FD_FRICTION_OVERLAP] = motion.overlap;
    row->column[FD_FRICTION_FORCE] = fd_force(path->velocity.model, motion.overlap);
    row->column[FD_FRICTION_SPEED] = motion.speed + 0.0; /* never -0 */
    row->column[FD_FRICTION_OVERLAP_SS] = path->stop;
    row->lasting_motor |= motor_outlasts(path->velocity.model, time);
    return status;
}

fd_status fd_friction_solve(const fd_model *model, const double *times, size_t count,
                            fd_friction_row *rows)
{
    fd_friction_row state = {.column = {[FD_FRICTION_OVERLAP] = model->overlap0}};
    fd_status status = fd_model_check_sites(model);
    double from = 0;
    for (size_t left = count; left > 0 && status == FD_OK;) {
        const double until = fd_next_change(model, from);
        fd_model now;
        fd_model_at(model, from, &now);
        const fd_velocity velocity = {&now, fd_friction_velocity, .corner = now.spacing / 2,
                                      .lowest = -INFINITY};
        fd_path path;
        status = fd_path_open(&path, velocity, state.column[FD_FRICTION_OVERLAP]);
        if (status == FD_OK && now.motor != 0 && now.k_on > 0) {
            state.slow_linkers |= now.k_off < now.detach0 / 2;
            state.near_threshold |= fd_path_resumes(&path);
        }
        for (size_t i = 0; i < count && status == FD_OK; i++) {
            if (times[i] >= from && (times[i] < until || isinf(until))) {
                rows[i] = state;
                status = move_row(&path, times[i] - from, &rows[i]);
                left--;
            }
        }
        if (left > 0 && status == FD_OK)
            status = move_row(&path, until - from, &state);
        fd_path_free(&path);
        from = until;
    }
    return status;
}
