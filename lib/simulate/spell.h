/* A free spell: the overlap moves from one candidate event to the next, until a bind is kept. */
#ifndef FD_SIMULATE_SPELL_H
#define FD_SIMULATE_SPELL_H

#include "simulate/candidates.h"
#include "simulate/fokker_planck.h"

/* The slowest mode is solved for once a spring has served enough leaps to pay for it. */
typedef struct {
    double mean, sd;
    int leaps;
    bool solved;
    fd_slowest_mode mode;
} fd_leap_memory;

/* The move under way is drawn whole, so a run can pause in it and never notice. */
typedef struct {
    fd_candidates candidates[2]; /* for a detached and an attached motor; they outlast the spell */
    fd_leap_memory memories[2];  /* likewise */
    fd_waypoint next;
    double pick;  /* of the candidate at `next` */
    bool leaping; /* whether the move is a leap */
} fd_spell;

static inline const fd_ou *fd_spell_process(const fd_spell *spell, const fd_state *state)
{
    return &spell->candidates[state->motor.attached].ou;
}

/* At the start of a run, and at each release. */
void fd_spell_begin_run(fd_spell *spell, fd_state *state);
void fd_spell_begin(fd_spell *spell, fd_state *state);

/* A lock that this returns is for the caller to begin. */
fd_event fd_spell_advance(fd_spell *spell, fd_state *state, double until);

#endif
