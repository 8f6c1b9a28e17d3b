/* The first-moment prediction for ratchet cycles (Appendix C of the paper). */
#ifndef FD_THEORY_RATCHET_H
#define FD_THEORY_RATCHET_H

#include "model/model.h"

enum {
    FD_PRED_CHI,
    FD_PRED_XI,
    FD_PRED_OMEGA_CHI,
    FD_PRED_OMEGA_XI,
    FD_PRED_WALK,
    FD_PRED_V_EFF,
    FD_PRED_COUNT
};

extern const fd_output fd_ratchet_outputs[FD_PRED_COUNT];

fd_status fd_ratchet_solve(const fd_model *model, double overlap, double results[FD_PRED_COUNT]);

enum { FD_PRED_OVERLAP, FD_PRED_FORCE, FD_PRED_PATH_COUNT };

extern const fd_output fd_ratchet_path_outputs[FD_PRED_PATH_COUNT];

/* Follows the effective velocity, and fills a row for each time, in any order. Below the first site
 * there are no cycles, and so no velocity: the pair starts there at least, and falls no lower. */
fd_status fd_ratchet_follow(const fd_model *model, const double *times, size_t count,
                            double (*rows)[FD_PRED_PATH_COUNT]);

#endif
