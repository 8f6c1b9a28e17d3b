/* A free spell: the overlap moves from one candidate event to the next, until a bind is kept. */
#ifndef FD_SIMULATE_FREE_SPELL_H
#define FD_SIMULATE_FREE_SPELL_H

#include "simulate/free/free_leap.h"

/* The move under way is drawn whole, so a run can pause in it and never notice. */
typedef struct {
    fd_candidates candidates[2]; /* for a detached and an attached motor; they outlast the spell */
    fd_candidate next;
    bool leaping; /* whether the move is a leap */
    fd_sink_cache sinks;
} fd_spell;

static inline const fd_ou *fd_spell_process(const fd_spell *spell, const fd_state *state)
{
    return &spell->candidates[state->motor.attached].ou;
}

/* Drops the candidates, so that no run depends on another. */
void fd_spell_reset(fd_spell *spell);

/* At the start of a run, and at each release. No one will look at the run before `until`. */
void fd_spell_begin(fd_spell *spell, fd_state *state, double until);

/* A lock that this returns is for the caller to begin. Unless the run is watched, one that ends at
 * its first event may be passed over. */
fd_event fd_spell_advance(fd_spell *spell, fd_state *state, double until);

#endif
