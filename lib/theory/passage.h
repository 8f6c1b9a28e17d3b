/* First-passage times of a lock at fixed sites and load, and of the minifilament. */
#ifndef FD_THEORY_PASSAGE_H
#define FD_THEORY_PASSAGE_H

#include "model/model.h"

enum {
    FD_FPT_UNBIND,
    FD_FPT_UNBIND_SD,
    FD_FPT_LOG10_UNBIND,
    FD_FPT_FORMULA,
    FD_FPT_BIND,
    FD_FPT_LOG10_BIND,
    FD_FPT_FREE,
    FD_FPT_COUNT
};

enum { FD_MINI_UNBIND, FD_MINI_BIND, FD_MINI_DUTY, FD_MINI_SPEED, FD_MINI_COUNT };

extern const fd_output fd_passage_outputs[FD_FPT_COUNT], fd_minifilament_outputs[FD_MINI_COUNT];

fd_status fd_passage_solve(const fd_model *model, int sites, double load, int linkers0,
                           double results[FD_FPT_COUNT]);

/* The mean number of binds and unbinds up to the release: what it costs to sample one. */
double fd_passage_log10_events(const fd_model *model, int sites, double load, int linkers0);

/* The paper's formula: the mean time to release from one cross-linker at zero load. */
double fd_passage_formula(const fd_model *model, int sites);

fd_status fd_minifilament_solve(const fd_model *model, double pull, double results[FD_MINI_COUNT]);

#endif
