/* What a free pair that seldom binds settles to while it stays free. */
#ifndef FD_SIMULATE_FREE_SLOWEST_MODE_H
#define FD_SIMULATE_FREE_SLOWEST_MODE_H

#include "simulate/free/rare_bind.h"

enum { FD_MOST_CELLS = 128 };

/* A piece of the overlap's range, within one site. */
typedef struct {
    double top, width;
    int sites;
    double density, flux; /* at the top */
    double mass, binds;   /* of this cell and those above it */
} fd_mode_cell;

/* In the units of the profile that it is solved for. */
typedef struct {
    double bind_rate; /* lambda */
    int count;
    fd_mode_cell cells[FD_MOST_CELLS]; /* ascending */
} fd_slowest_mode;

/* False if binds are not rare enough for the pair to settle between them. */
bool fd_slowest_mode_solve(fd_slowest_mode *mode, const fd_bind_profile *profile);

/* As fd_bind_search_move, but at a cost that does not grow with the time. */
fd_landing fd_slowest_mode_move(const fd_slowest_mode *mode, fd_bind_search *search, double z,
                                double time);

#endif
