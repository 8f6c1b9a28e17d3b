#include "master/master.h"

#include "master/passive.h"

const fd_output fd_master_outputs[FD_ME_COUNT] = {
    [FD_ME_OVERLAP] = {"me_overlap", "nm"}, [FD_ME_OVERLAP_SD] = {"me_overlap_sd", "nm"},
    [FD_ME_FORCE] = {"me_force", "pN"},     [FD_ME_LINKERS] = {"me_linkers", ""},
    [FD_ME_LOCKED] = {"me_locked", ""},     [FD_ME_ERROR] = {"me_error", "nm"},
};

fd_status fd_master_solve(const fd_model *model, double t, double tolerance,
                          double results[FD_ME_COUNT])
{
    if (model->motor != 0)
        return FD_EMOTOR;
    if (model->method == FD_METHOD_FROZEN)
        return FD_EFROZEN;

    fd_means means = {0};
    fd_status status = fd_model_check_sites(model);
    if (status == FD_OK && t > 0) {
        fd_passive dipole;
        status = fd_passive_open(&dipole, model, t, tolerance);
        if (status == FD_OK)
            status = fd_passive_refine(&dipole, tolerance, &means);
        fd_passive_close(&dipole);
    }

    results[FD_ME_OVERLAP] = model->overlap0 + means.of[FD_MEAN_SHIFT];
    results[FD_ME_OVERLAP_SD] = sqrt(means.of[FD_MEAN_VARIANCE]);
    results[FD_ME_FORCE] = model->k_tether * means.of[FD_MEAN_SHIFT];
    results[FD_ME_LINKERS] = means.of[FD_MEAN_LINKERS];
    results[FD_ME_LOCKED] = means.of[FD_MEAN_LOCKED];
    results[FD_ME_ERROR] = means.error;
    return status;
}
