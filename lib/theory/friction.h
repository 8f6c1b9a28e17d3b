/* The friction theory: a mean field with the motor in it. */
#ifndef FD_THEORY_FRICTION_H
#define FD_THEORY_FRICTION_H

#include "model/scope.h"

enum {
    FD_FRICTION_OVERLAP,
    FD_FRICTION_FORCE,
    FD_FRICTION_SPEED,
    FD_FRICTION_OVERLAP_SS,
    FD_FRICTION_COUNT
};

extern const fd_output fd_friction_outputs[FD_FRICTION_COUNT];
extern const fd_scope fd_friction_scope;

typedef struct {
    double column[FD_FRICTION_COUNT];

    /* The places where the theory fails, at this time or on the way to it. */
    bool near_threshold; /* it stops at a zero, but beyond that the ratchet works */
    bool slow_linkers;   /* a cross-linker outlasts two attachments of the motor */
    bool lasting_motor;  /* one attachment may far outlast the time that it is averaged over */
} fd_friction_row;

/* A row for each time, in any order. The times share their work. */
fd_status fd_friction_solve(const fd_model *model, const double *times, size_t count,
                            fd_friction_row *rows);

#endif
