/* The simulator for a finite k_link: cross-linkers that are springs. */
#ifndef FD_SIMULATE_SPRINGS_SPRINGS_H
#define FD_SIMULATE_SPRINGS_SPRINGS_H

#include "simulate/springs/links.h"
#include "simulate/state/algorithm.h"

/* The upper tail of the normal law is tabulated up to 24 deviations, where it is 1e-127. */
enum { FD_TAILS_PER_DEVIATION = 16, FD_TAILS = 24 * FD_TAILS_PER_DEVIATION };

/* How long a move may last, and how far the noise can take the overlap meanwhile. */
typedef struct {
    double length;  /* in relaxation times */
    double relaxed; /* the share of its distance from the mean that the overlap loses by then */
    double margin;  /* in standard deviations */
    int rejections; /* since the length was set */
} fd_horizon;

/* Rates that are not exceeded while the overlap is between `low` and `high`. */
typedef struct {
    double low, high;
    double per_site; /* the rate at which an empty site tries to bind */
    double unbind, inner, edge, far;
    int first_far;
    fd_motor_rates motor;
} fd_spring_bounds;

typedef struct {
    fd_algorithm algorithm;
    fd_links links;
    bool has_memory;
    double tails[FD_TAILS];

    /* Constants of a phase. */
    int sites;
    double strain_sd, tails_per_nm, relaxed_overlap;

    /* The move under way. It ends in a candidate, or else at the horizon. */
    fd_horizon horizons[2]; /* with no cross-linker bound, and with some */
    fd_ou ou;
    fd_spring_bounds bounds;
    double total; /* of the bounds */
    fd_waypoint next;
    bool at_horizon;
} fd_springs;

/* Whether a model with a finite k_link, and no change, can be simulated. */
fd_status fd_springs_check(const fd_model *model);

void fd_springs_init(fd_springs *springs);
void fd_springs_free(fd_springs *springs);

#endif
