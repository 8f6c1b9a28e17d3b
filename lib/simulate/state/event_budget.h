/* The events that a run may take. They are granted in instalments, and each grant looks at how far
 * the last one took the run. So a hopeless run ends within a second or two, long before it has
 * spent its whole budget. */
#ifndef FD_SIMULATE_STATE_EVENT_BUDGET_H
#define FD_SIMULATE_STATE_EVENT_BUDGET_H

#include <math.h>
#include <stdint.h>

typedef struct {
    uint64_t left, instalment, granted;
    double granted_at; /* the run's time at the last grant */
} fd_event_budget;

static inline fd_event_budget fd_event_budget_of(uint64_t max_events)
{
    return (fd_event_budget){max_events, 10000000 + max_events / 100, 0, -INFINITY};
}

/* Nothing, if at the pace of the last instalment the run would need 100 times what is left. */
static inline int64_t fd_event_budget_grant(fd_event_budget *budget, double t, double end)
{
    const double instalments = (double)budget->left / (double)budget->instalment;
    if (100 * instalments * (t - budget->granted_at) < end - t)
        budget->left = 0;
    const uint64_t grant = budget->left < budget->instalment ? budget->left : budget->instalment;
    budget->left -= grant;
    budget->granted += grant;
    budget->granted_at = t;
    return (int64_t)grant;
}

#endif
