/* A ratchet cycle: one lock and the free spell after it. */
#ifndef FD_MODEL_CYCLE_H
#define FD_MODEL_CYCLE_H

/* A cycle is a contraction if the motor is bound at the release. */
typedef enum { FD_CONTRACTION, FD_EXTENSION, FD_UNFINISHED } fd_cycle_kind;

typedef struct {
    double t, overlap; /* at the start of the lock */
    int sites;
    fd_cycle_kind kind;
    double displacement, t_locked, t_free;
} fd_cycle;

#endif
