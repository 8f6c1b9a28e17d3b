/* The state of the minifilament, and what each of its events does to it. */
#ifndef FD_SIMULATE_STATE_MOTOR_H
#define FD_SIMULATE_STATE_MOTOR_H

#include "model/rates.h"

typedef struct {
    bool attached;
    unsigned steps;   /* since it attached */
    double rest;      /* the overlap at which it does not pull */
    double stiffness; /* 0 unless it is attached */
} fd_motor;

/* A passive dipole with frozen rates keeps the clocks of a motor that neither pulls nor steps.
 * Without them a pair with no sites would never draw again. */
static inline double fd_motor_attach_rate(const fd_model *model)
{
    return model->motor != 0 || model->method == FD_METHOD_FROZEN ? model->attach : 0;
}

static inline double fd_motor_pull(const fd_motor *motor, double overlap)
{
    return motor->stiffness * (motor->rest - overlap);
}

/* The energy in the motor's spring. */
static inline double fd_motor_energy(const fd_motor *motor, double overlap)
{
    return fd_motor_pull(motor, overlap) * (motor->rest - overlap) / 2;
}

typedef struct {
    double turnover; /* to detach if it is attached, and else to attach */
    double step;
} fd_motor_rates;

static inline fd_motor_rates fd_motor_rates_at(const fd_model *model, const fd_motor *motor,
                                               double pull)
{
    if (!motor->attached)
        return (fd_motor_rates){fd_motor_attach_rate(model), 0};
    return (fd_motor_rates){fd_detach_rate(model, pull), model->motor * fd_step_rate(model, pull)};
}

/* Rates that no pull exceeds. */
static inline fd_motor_rates fd_motor_rate_bounds(const fd_model *model, const fd_motor *motor)
{
    if (!motor->attached)
        return (fd_motor_rates){fd_motor_attach_rate(model), 0};
    return (fd_motor_rates){fd_most_detach_rate(model),
                            model->motor * fd_unloaded_step_rate(model)};
}

static inline void fd_motor_attach(fd_motor *motor, const fd_model *model, double overlap)
{
    *motor = (fd_motor){true, 0, overlap, model->motor * fd_motor_stiffness(model, 0)};
}

static inline void fd_motor_detach(fd_motor *motor)
{
    *motor = (fd_motor){0};
}

static inline void fd_motor_step(fd_motor *motor, const fd_model *model, double overlap)
{
    motor->steps++;
    motor->rest = fd_min(motor->rest + model->step, model->length);
    if (model->stiffness == FD_STIFFNESS_LOAD)
        motor->stiffness = fd_motor_stiffness(model, fd_motor_pull(motor, overlap));
}

#endif
