/* A free spell: the overlap moves from one candidate event to the next, until a bind is kept. */
#ifndef FD_SIMULATE_FREE_SPELL_H
#define FD_SIMULATE_FREE_SPELL_H

#include "simulate/free/long_move.h"

/* The move under way is drawn whole, so a run can pause in it and never notice. */
typedef struct {
    fd_candidates candidates[2]; /* for a detached and an attached motor; they outlast the spell */
    fd_candidate next;
    bool is_long; /* that move: see long_move.h */
    fd_profile_cache profiles;
} fd_spell;

/* Drops the candidates, so that no run depends on another. */
void fd_spell_reset(fd_spell *spell);

/* At the start of a run, and at each release. No one will look at the run before `until`. */
void fd_spell_begin(fd_spell *spell, fd_state *state, double until);

/* A lock that this returns is for the caller to begin. Unless the run is watched, one that ends at
 * its first event may be passed over. */
fd_event fd_spell_advance(fd_spell *spell, fd_state *state, double until);

/* The overlap at the time that the spell has been advanced to. */
double fd_spell_overlap(const fd_spell *spell, fd_state *state, double t);

#endif
