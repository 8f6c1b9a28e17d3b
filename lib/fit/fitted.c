#include "fit/fitted.h"

#define WITH_ERROR(which, name, unit) \
    [FD_FIT_COLUMN(which)] = {name, unit}, [FD_FIT_COLUMN(which) + 1] = {name "_se", unit}

const fd_output fd_fit_outputs[FD_FIT_COLUMNS] = {
    WITH_ERROR(FD_FIT_SPEED0, "fit_speed0", "nm/s"),
    WITH_ERROR(FD_FIT_EXPONENT, "fit_exponent", ""),
    WITH_ERROR(FD_FIT_T_TRANSITION, "fit_t_transition", "s"),
    WITH_ERROR(FD_FIT_PLATEAU, "fit_overlap_ss", "nm"),
    WITH_ERROR(FD_FIT_TAU, "fit_tau_ss", "s"),
    WITH_ERROR(FD_FIT_MAX_SPEED, "fit_max_speed", "nm/s"),
    WITH_ERROR(FD_FIT_T_MAX_SPEED, "fit_t_max_speed", "s"),
    [FD_FIT_GLASSY_COLUMN] = {"fit_tau_glassy", "s"},
};

const char fd_not_linear[] = "the start is not linear in t; sample earlier times, or if the motion "
                             "starts after t = 0, subtract that time";
const char fd_still_creeps[] = "the curve still creeps at its last time; go on to later ones, as "
                               "with t=0.001:1e9:x1.2, or ask fd-master for t=inf";
const char fd_no_relaxation[] = "the times do not resolve the approach to a plateau; sample it "
                                "more finely, or average more runs";
const char fd_slower_is_hidden[] =
    "noise hides any slower relaxation, so the slowest time may be far longer than this, whatever "
    "its error says; the curves of fd-master have no noise";
const char fd_no_transition[] = "the log-log slope never moves 10% from the exponent";
const char fd_lost_in_noise[] = "it is lost in the noise; average more runs";
