/* A free spell: the overlap moves, from one candidate event to the next. */
#ifndef FD_SIMULATE_SPELL_H
#define FD_SIMULATE_SPELL_H

#include "simulate/ceiling.h"
#include "simulate/state.h"

/* The move under way. It is drawn whole, so a run can pause in it and never notice. */
typedef struct {
    fd_spring spring;
    fd_ceiling ceiling;
    double bind, step, turnover; /* the rates of candidates */
    double mean_wait;
    fd_waypoint next;
    bool candidate; /* whether one waits at `next`, and not just the ceiling's horizon */
} fd_spell;

/* To be called at the start, at a release and after each event of the motor. */
void fd_spell_begin(fd_spell *spell, fd_state *state);

/* A lock that this returns is for the caller to begin. */
fd_event fd_spell_advance(fd_spell *spell, fd_state *state, double until);

#endif
