/* Samples of a pair that moves. Each move is drawn whole, and a sample is a bridge between its two
 * ends. Samples have a stream of their own, so they change nothing in the run. The sample at the
 * end is drawn before any other of its move, so they cannot change that one either. */
#ifndef FD_SIMULATE_STATE_BRIDGE_H
#define FD_SIMULATE_STATE_BRIDGE_H

#include "random/random.h"
#include "simulate/state/ornstein_uhlenbeck.h"

typedef struct fd_move fd_move;

struct fd_move {
    const fd_model *model;
    const fd_ou *ou;
    fd_waypoint from, to;

    /* NULL if nothing is known of the way between the ends. Else it draws the overlap at a time. */
    double (*draw_between)(const fd_move *move, double t, fd_stream *stream);
};

typedef struct {
    uint64_t key;
    bool open;    /* the stream; most runs never need it */
    bool resumed; /* then the end has no draws of its own */
    double end_normal;
    fd_waypoint last, end; /* the overlap at the end is nan until it is drawn */
    fd_stream stream;
} fd_bridge;

void fd_bridge_start(fd_bridge *bridge, uint64_t key, double end);

/* Sets another end, after the move under way has been dropped. */
void fd_bridge_resume(fd_bridge *bridge, double end);

/* The overlap at a time in the move under way, no earlier than the last sample. */
double fd_bridge_sample(fd_bridge *bridge, fd_move move, double t);

#endif
