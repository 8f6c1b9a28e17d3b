#include "plot/habits.h"

#include "plot/quantity.h"

/* The first that fits is taken, so what an option adds to a table comes before the rest. */
static const habit habits[] = {
    {.sign = "t_locked", .y = "displacement", .scatter_x = "overlap", .scatter_by = "kind"},
    {.sign = "censored", .y = "lifetime", .scatter_x = "load", .scatter_by = "censored"},
    {.sign = "me_density", .y = "density"},
    {.sign = "fit_speed0", .y = "speed0,exponent,t_transition,tau_glassy"},
    {.sign = "v_eff", .y = "v_eff,chi,xi"},
    {.sign = "work", .y = "work,stored,wasted,efficiency"},
    {.sign = "force", .y = "force", .y_in_time = "overlap"},
    {.sign = "unbind", .y = "unbind,fpt_speed"},
    {.sign = "infer_lifetime", .y = "lifetime"},
    {.sign = "infer_speed", .y = "speed"},
};

habit habit_for(const dataset *data)
{
    for (const habit *at = habits; at < habits + FD_COUNT(habits); at++) {
        /* Averaged events are no longer events. */
        const bool fits = at->scatter_x
                              ? dataset_find(data, at->sign) && dataset_find(data, at->scatter_x)
                              : quantity_find(data, at->sign).count > 0;
        if (fits)
            return *at;
    }
    return (habit){0};
}
