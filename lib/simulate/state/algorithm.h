/* What the trajectory asks of a way to simulate, such as direct.c.
 *
 * An algorithm sees one phase of a run at a time: from the start or a change up to the next change
 * or the end. So its model is constant, and its clock goes from 0 to `state->end`. Its own struct
 * starts with an fd_algorithm, and holds what it has drawn of the future. */
#ifndef FD_SIMULATE_STATE_ALGORITHM_H
#define FD_SIMULATE_STATE_ALGORITHM_H

#include "simulate/state/state.h"

typedef struct fd_algorithm fd_algorithm;

struct fd_algorithm {
    /* Begins a phase. The process is Markov, so the state is all that it needs of the past. */
    void (*start)(fd_algorithm *self, fd_state *state);

    /* Goes on to the next event of the phase, and leaves the state as it is just after that. */
    fd_event (*next)(fd_algorithm *self, fd_state *state);

    /* Makes the events up to a time, and tells how the pair stands then. That must change nothing
     * that happens later, so the state itself stays at the last event. */
    fd_status (*sample)(fd_algorithm *self, fd_state *state, double t, fd_pair *pair);
};

#endif
