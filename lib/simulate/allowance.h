/* The events that a run may take. They are granted in instalments, so that a hopeless run ends
 * within a second or two, and not only at its limit. */
#ifndef FD_SIMULATE_ALLOWANCE_H
#define FD_SIMULATE_ALLOWANCE_H

#include <math.h>
#include <stdint.h>

typedef struct {
    uint64_t left, instalment;
    double granted_at; /* the run's time at the last grant */
} fd_allowance;

static inline fd_allowance fd_allowance_of(uint64_t max_events)
{
    return (fd_allowance){max_events, 10000000 + max_events / 100, -INFINITY};
}

/* Nothing, if at the pace of the last instalment the run would need 100 times what is left. */
static inline int64_t fd_allowance_grant(fd_allowance *allowance, double t, double end)
{
    const double instalments = (double)allowance->left / (double)allowance->instalment;
    if (100 * instalments * (t - allowance->granted_at) < end - t)
        allowance->left = 0;
    const uint64_t grant =
        allowance->left < allowance->instalment ? allowance->left : allowance->instalment;
    allowance->left -= grant;
    allowance->granted_at = t;
    return (int64_t)grant;
}

#endif
