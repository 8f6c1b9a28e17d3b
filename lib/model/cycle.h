/* A ratchet cycle: one lock and the free spell after it. */
#ifndef FD_MODEL_CYCLE_H
#define FD_MODEL_CYCLE_H

#include "model/quantity.h"

/* A cycle is a contraction if the motor is bound at the release. */
typedef enum { FD_CONTRACTION, FD_EXTENSION, FD_UNFINISHED } fd_cycle_kind;

typedef struct {
    double t, overlap; /* at the start of the lock */
    int sites;
    fd_cycle_kind kind;
    double displacement, t_locked, t_free;
} fd_cycle;

/* The word for each kind, and then NULL. */
extern const char *const fd_cycle_kinds[];

/* Its columns. The time comes first, and the value of `kind` is the index of its word. */
enum { FD_CYCLE_COUNT = 7 };
extern const fd_output fd_cycle_outputs[FD_CYCLE_COUNT];
void fd_cycle_values(const fd_cycle *cycle, double values[FD_CYCLE_COUNT]);

#endif
