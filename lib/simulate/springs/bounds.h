/* The bounds on the rates while the overlap is within a window. Finding them costs more
 * than an event does, so they are made to hold through many events. */
#ifndef FD_SIMULATE_SPRINGS_BOUNDS_H
#define FD_SIMULATE_SPRINGS_BOUNDS_H

#include "simulate/springs/links.h"
#include "simulate/state/state.h"

/* The upper tail of the normal law is tabulated up to 24 deviations, where it is 1e-127. */
enum { FD_TAILS_PER_DEVIATION = 16, FD_TAILS = 24 * FD_TAILS_PER_DEVIATION };

typedef struct {
    double low, high;
} fd_window;

/* Each empty inner site tries to bind at the full rate. Beyond those is the edge of the overlap,
 * where nearly every try fails, so each site is bounded by its own chance. The far sites beyond the
 * edge all share the chance of the first of them. No site is left out. */
typedef struct {
    fd_window window;
    fd_motor_rates motor;
    int fewest, most;   /* bound cross-linkers for which the bounds are kept */
    double unbind_each; /* the bound for one cross-linker */
    int first_far;
    double outer; /* the sum of the chances of the empty edge sites and of all far sites */

    /* Constants of a phase. */
    int sites;
    double strain_sd, tails_per_nm, tails[FD_TAILS];
} fd_spring_bounds;

/* Whether the laws of rates.h have the properties that the bounds need. */
bool fd_spring_bounds_hold(const fd_model *model);

void fd_spring_bounds_init(fd_spring_bounds *bounds);
void fd_spring_bounds_start(fd_spring_bounds *bounds, const fd_model *model);

/* Finds the bounds, and sets which sites are inner. `least_rate` is that of the moves that would be
 * made anyway. */
void fd_spring_bounds_find(fd_spring_bounds *bounds, fd_links *links, const fd_state *state,
                           fd_window window, double least_rate);

/* They must be found again when the motor acts, or a site beyond the inner ones fills or empties.
 */
static inline void fd_spring_bounds_drop(fd_spring_bounds *bounds)
{
    bounds->most = -1;
}

/* A try by an edge site or a far site, for a `pick` that is uniform up to `outer`. Returns the site
 * and its strain in standard deviations, or 0 if the try is sure to fail. */
int fd_spring_bounds_outer_try(const fd_spring_bounds *bounds, const fd_links *links,
                               const fd_state *state, double pick, double *strain);

static inline double fd_load_at(const fd_state *state, double overlap)
{
    return fd_load(state->model, overlap, fd_motor_pull(&state->motor, overlap));
}

/* The rate at which each empty site tries to bind. */
static inline double fd_try_rate(const fd_model *model, int bound)
{
    return fd_bind_rate(model, bound, bound + 1);
}

#endif
