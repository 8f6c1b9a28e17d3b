/* What the pair settles to through many locks and releases, while its motor stays as it is. */
#ifndef FD_SIMULATE_LEAP_EQUILIBRIUM_H
#define FD_SIMULATE_LEAP_EQUILIBRIUM_H

#include "simulate/state/ornstein_uhlenbeck.h"
#include "simulate/state/state.h"

enum { FD_EQUILIBRIUM_BANDS = 96 };

/* A piece of the overlap's range, within one site. */
typedef struct {
    double bottom, top; /* in deviations above the free pair's mean */
    double tails[2];    /* of the normal distribution, beyond each of those */
    int sites;
    double most_weight; /* of the locked and free pair together, over the free one */
    double slowest;     /* its relaxation time at most */
    double mass;        /* at that weight, of this band and all above it */
} fd_band;

typedef struct {
    fd_ou ou;
    double lowest, highest; /* the overlaps that the pair can reach */
    double most_free;       /* the greatest share of a settling time, or more, that it is free */
    int usual_sites;        /* locks on more are left out; see escape.h */
    int count;
    fd_band bands[FD_EQUILIBRIUM_BANDS + 1]; /* ascending, and then one with no mass */
} fd_equilibrium;

/* Sets the range that the pair can reach from this state within the time. All sites are usual. */
void fd_equilibrium_bound(fd_equilibrium *equilibrium, const fd_state *state, double time);

/* Works out the distribution on that range. Returns the time after which the pair has settled to
 * it, but for a probability of 1e-10. If that is over `longest`, it may be given as infinity. */
double fd_equilibrium_solve(fd_equilibrium *equilibrium, const fd_state *state, double longest);

/* Draws the state's overlap and cross-linkers. */
void fd_equilibrium_draw(const fd_equilibrium *equilibrium, fd_state *state);

#endif
