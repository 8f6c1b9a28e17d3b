/* method=direct: the process, with no shortcut. */
#ifndef FD_SIMULATE_DIRECT_H
#define FD_SIMULATE_DIRECT_H

#include "simulate/state/algorithm.h"

typedef enum { FD_BIND, FD_UNBIND, FD_ATTACH, FD_DETACH, FD_STEP, FD_REACTIONS } fd_reaction;

typedef struct {
    fd_algorithm algorithm;
    double most_bind_rate; /* of a free pair, at any overlap */

    /* The next candidate event, and the move that leads to it. */
    fd_reaction reaction;
    double bound; /* the rate at which it was drawn */
    fd_ou ou;
    fd_waypoint next;
} fd_direct;

void fd_direct_init(fd_direct *direct);

#endif
