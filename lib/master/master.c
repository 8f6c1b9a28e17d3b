#include "master/master.h"

#include "master/law.h"

const fd_output fd_master_outputs[FD_ME_COUNT] = {
    [FD_ME_OVERLAP] = {"me_overlap", "nm"}, [FD_ME_OVERLAP_SD] = {"me_overlap_sd", "nm"},
    [FD_ME_FORCE] = {"me_force", "pN"},     [FD_ME_LINKERS] = {"me_linkers", ""},
    [FD_ME_LOCKED] = {"me_locked", ""},     [FD_ME_ERROR] = {"me_error", "nm"},
};

/* Richardson: halving the cells leaves a quarter of the error. */
static fd_law_moments extrapolate(fd_law_moments coarse, fd_law_moments fine)
{
    return (fd_law_moments){(4 * fine.mean - coarse.mean) / 3,
                            fmax((4 * fine.variance - coarse.variance) / 3, 0),
                            fmax((4 * fine.linkers - coarse.linkers) / 3, 0),
                            fmin(fmax((4 * fine.locked - coarse.locked) / 3, 0), 1)};
}

/* The error is the change between two extrapolations, which is several times that of the later.
 * To be safe from a chance agreement, it is never taken to fall faster than the fourth order. */
static fd_status refine(const fd_model *model, double t, double tolerance, fd_law_moments *best,
                        double *error)
{
    const double spread = fd_free_spread(model, t), rounding = 1e-11 * spread;
    fd_mesh mesh = {0};
    fd_law_moments coarse = {0}, fine;
    fd_status status = FD_OK;
    int level = 0;
    for (*error = INFINITY; *error > fmax(tolerance, rounding) || level < 4; level++) {
        status = fd_law_solve(&mesh, model, t, spread / 2, 1 << level, &fine);
        if (status != FD_OK)
            break;
        const fd_law_moments next = extrapolate(coarse, fine);
        if (level >= 2) {
            /* The mean can be right while the cross-linkers are not, so they count too. */
            const double linkers =
                fabs(next.linkers - best->linkers) * fmin(model->spacing, spread);
            const double change = fmax(fd_law_distance(next, *best), linkers);
            *error = fmax(level > 2 ? fmax(change, *error / 16) : change, rounding);
        }
        *best = next;
        coarse = fine;
    }
    fd_mesh_free(&mesh);
    return status == FD_ESIZE && level > 2 ? FD_OK : status;
}

fd_status fd_master_solve(const fd_model *model, double t, double tolerance,
                          double results[FD_ME_COUNT])
{
    if (model->motor != 0)
        return FD_EMOTOR;
    if (model->method == FD_METHOD_FROZEN)
        return FD_EFROZEN;

    fd_law_moments moments = {0};
    double error = 0;
    fd_status status = fd_model_check_sites(model);
    if (status == FD_OK && t > 0)
        status = refine(model, t, tolerance, &moments, &error);

    results[FD_ME_OVERLAP] = model->overlap0 + moments.mean;
    results[FD_ME_OVERLAP_SD] = sqrt(moments.variance);
    results[FD_ME_FORCE] = model->k_tether * moments.mean;
    results[FD_ME_LINKERS] = moments.linkers;
    results[FD_ME_LOCKED] = moments.locked;
    results[FD_ME_ERROR] = error;
    return status;
}
