/* The mean-field theory of the passive dipole: dl/dt = b (l_ss - l) exp(-g l). */
#ifndef FD_THEORY_MEANFIELD_H
#define FD_THEORY_MEANFIELD_H

#include "model/model.h"

typedef enum { FD_SOLVER_EI, FD_SOLVER_ODE } fd_solver;

enum {
    FD_MF_OVERLAP,
    FD_MF_FORCE,
    FD_MF_SHORT,
    FD_MF_CREEP,
    FD_MF_LONG,
    FD_MF_OVERLAP_SS,
    FD_MF_FORCE_SS,
    FD_MF_SPEED0,
    FD_MF_TAU_SS,
    FD_MF_LOG10_TAU_SS,
    FD_MF_EPSILON_LAB,
    FD_MF_COUNT
};

extern const fd_output fd_meanfield_outputs[FD_MF_COUNT];

fd_status fd_meanfield_solve(const fd_model *model, double t, fd_solver solver,
                             double results[FD_MF_COUNT]);

/* l_ss, which may lie beyond the length of the filaments. */
double fd_steady_overlap(const fd_model *model);

/* exp(g l) / b: the relaxation time of a pair arrested at this overlap. */
double fd_glassy_time(const fd_model *model, double overlap);

#endif
