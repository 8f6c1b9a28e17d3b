#include "simulate/trajectory.h"

#include <stdlib.h>

#include "base/array.h"
#include "simulate/leap/cycle_leaps.h"

struct fd_trajectory {
    fd_stepper stepper;
    bool leaping; /* over whole cycles */
    fd_cycle_leaps leaps;
};

/* Inside these bounds no product of three scales leaves the range of a double. */
static bool moderate(double scale)
{
    return scale > 1e-100 && scale < 1e100;
}

fd_status fd_trajectory_check(const fd_model *model)
{
    const double stiffest = model->k_tether + model->k_head * model->heads;
    const double scales[] = {
        model->k_on,           model->k_off,   model->attach,
        model->length,         model->spacing, model->kT,
        model->k_tether,       stiffest,       model->k_tether / model->eta,
        stiffest / model->eta, model->duty,    1 + model->detach0 + fd_unloaded_step_rate(model)};
    for (size_t i = 0; i < FD_COUNT(scales); i++)
        if (!moderate(scales[i]))
            return FD_ERANGE;
    return fd_model_check_sites(model);
}

/* The tables for leaps are large, and most runs never touch them. So nothing is zeroed whole. */
fd_trajectory *fd_trajectory_alloc(void)
{
    fd_trajectory *trajectory = aligned_alloc(_Alignof(fd_trajectory), sizeof *trajectory);
    if (trajectory) {
        fd_stepper_init(&trajectory->stepper);
        fd_cycle_leaps_init(&trajectory->leaps);
    }
    return trajectory;
}

void fd_trajectory_free(fd_trajectory *trajectory)
{
    if (trajectory)
        fd_cycle_leaps_free(&trajectory->leaps);
    free(trajectory);
}

void fd_trajectory_start(fd_trajectory *trajectory, const fd_model *model, uint64_t run, double end,
                         uint64_t max_events)
{
    fd_stepper_start(&trajectory->stepper, model, run, end, max_events);
    trajectory->leaping = model->method == FD_METHOD_LEAP && fd_cycle_leaps_may_pay(model, end);
    if (trajectory->leaping)
        fd_cycle_leaps_start(&trajectory->leaps, model);
}

fd_event fd_trajectory_next(fd_trajectory *trajectory)
{
    trajectory->leaping = false;
    return fd_stepper_next(&trajectory->stepper);
}

fd_snapshot fd_trajectory_now(const fd_trajectory *trajectory)
{
    return fd_stepper_now(&trajectory->stepper);
}

fd_status fd_trajectory_sample(fd_trajectory *trajectory, double t, fd_snapshot *snapshot)
{
    return trajectory->leaping
               ? fd_cycle_leaps_sample(&trajectory->leaps, &trajectory->stepper, t, snapshot)
               : fd_stepper_sample(&trajectory->stepper, t, snapshot);
}

double fd_trajectory_events(const fd_trajectory *trajectory)
{
    return fd_stepper_events(&trajectory->stepper);
}

bool fd_trajectory_might_leap(const fd_trajectory *trajectory)
{
    const fd_stepper *stepper = &trajectory->stepper;
    const fd_model *model = stepper->state.model;
    const double attachments = model->motor * model->attach * stepper->end; /* at most */
    /* An active pair that binds faster than it relaxes seldom settles between the motor's events.
     */
    const bool may_settle = model->motor == 0 || model->k_on < model->k_tether / model->eta;
    return model->method == FD_METHOD_EXACT && may_settle &&
           fd_cycle_leaps_may_pay(model, stepper->end) &&
           (double)stepper->state.locks > 2000 + 20 * attachments;
}
