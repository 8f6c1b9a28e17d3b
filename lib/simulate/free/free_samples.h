/* Samples of a free pair. They are bridged between the ends of the move under way, on a stream of
 * their own, so they change nothing in the run. The sample at the end of the run is drawn before
 * any other of its move, so they cannot change that either. */
#ifndef FD_SIMULATE_FREE_FREE_SAMPLES_H
#define FD_SIMULATE_FREE_FREE_SAMPLES_H

#include "simulate/free/spell.h"

typedef struct {
    uint64_t key;
    bool open;    /* the stream; most runs never need it */
    bool resumed; /* then the end has no draws of its own */
    double end_normal;
    fd_waypoint last, end; /* the overlap at the end is nan until it is drawn */
    fd_stream stream;
} fd_free_samples;

void fd_free_samples_start(fd_free_samples *samples, uint64_t key, double end);

/* Sets another end, after the move under way has been dropped. */
void fd_free_samples_resume(fd_free_samples *samples, double end);

/* The overlap at a time in the move under way, no earlier than the last sample. */
double fd_free_samples_at(fd_free_samples *samples, const fd_spell *spell, const fd_state *state,
                          double t);

#endif
