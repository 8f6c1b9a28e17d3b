/* The events that a run may take. They are granted in instalments, and each grant looks at how far
 * the last one took the run. So a hopeless run ends within a second or two, long before it has
 * spent its whole budget. */
#ifndef FD_SIMULATE_STATE_EVENT_BUDGET_H
#define FD_SIMULATE_STATE_EVENT_BUDGET_H

#include <math.h>
#include <stdint.h>

enum {
    FD_LEAST_INSTALMENT = 10000000,
    FD_MOST_INSTALMENTS = 100,
    FD_HOPELESS = 100 /* a run that would need this many times the events that it has left */
};

typedef struct {
    uint64_t left, instalment, granted;
    double granted_at; /* the time of the last grant, or -inf if that tells nothing of the pace */
} fd_event_budget;

static inline fd_event_budget fd_event_budget_of(uint64_t max_events)
{
    const uint64_t instalment = FD_LEAST_INSTALMENT + max_events / FD_MOST_INSTALMENTS;
    return (fd_event_budget){max_events, instalment, 0, -INFINITY};
}

/* Grants nothing to a run that is hopeless even at `speedup` times the pace of its last instalment.
 */
static inline int64_t fd_event_budget_grant(fd_event_budget *budget, double t, double end,
                                            double speedup)
{
    const double instalments = (double)budget->left / (double)budget->instalment;
    if (FD_HOPELESS * speedup * instalments * (t - budget->granted_at) < end - t)
        budget->left = 0;
    const uint64_t grant = budget->left < budget->instalment ? budget->left : budget->instalment;
    budget->left -= grant;
    budget->granted += grant;
    budget->granted_at = t;
    return (int64_t)grant;
}

#endif
