/* The simulator for a finite k_link: cross-linkers that are springs. */
#ifndef FD_SIMULATE_SPRINGS_SPRINGS_H
#define FD_SIMULATE_SPRINGS_SPRINGS_H

#include "simulate/springs/bounds.h"
#include "simulate/state/algorithm.h"

/* How long a move may last, and how far the noise can take the overlap meanwhile. */
typedef struct {
    double length;  /* in relaxation times */
    double margin;  /* in standard deviations */
    int rejections; /* since the length was set */
} fd_horizon;

/* The bounds of all reactions, each added to those before it. */
typedef struct {
    double step, motor, unbind, inner, all;
} fd_running_sums;

typedef struct {
    fd_algorithm algorithm;
    bool has_memory;
    fd_links links;
    fd_horizon horizons[2]; /* with no cross-linker bound, and with some */
    fd_spring_bounds bounds;

    /* The move under way. It ends in a candidate, or else at the horizon. */
    fd_ou ou;
    fd_waypoint next;
    bool at_horizon;
    fd_running_sums sums;
    double pick; /* uniform up to the sum of the bounds */
} fd_springs;

/* Whether a model with a finite k_link, and no change, can be simulated. */
fd_status fd_springs_check(const fd_model *model);

void fd_springs_init(fd_springs *springs);
void fd_springs_free(fd_springs *springs);

#endif
