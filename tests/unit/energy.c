/* The energy of a run, against its own events. */
#include "support.h"

typedef struct {
    double stiffness, rest;
    double steps, work, wasted;
} account;

static double held(const account *motor, double overlap)
{
    return motor->stiffness * pow(motor->rest - overlap, 2) / 2;
}

/* Follows the motor's spring from the kind of each event and the overlap at it alone. */
static void enter(account *motor, const fd_model *model, fd_event event, double overlap)
{
    const double before = held(motor, overlap);
    if (event == FD_EVENT_ATTACH) {
        motor->rest = overlap;
        motor->stiffness = model->stiffness == FD_STIFFNESS_ALL ? 2.5 : 0.25;
    } else if (event == FD_EVENT_DETACH) {
        motor->stiffness = 0;
        motor->wasted += before;
    } else if (event == FD_EVENT_STEP) {
        motor->rest = fmin(motor->rest + 5, model->length);
        if (model->stiffness == FD_STIFFNESS_LOAD)
            motor->stiffness =
                0.25 * fmin(10, 1 + 0.2 * motor->stiffness * fabs(motor->rest - overlap));
        motor->steps++;
        motor->work += held(motor, overlap) - before;
    }
}

static void expect_account(const fd_model *model, uint64_t run)
{
    const fd_snapshot sampled = sample_at(start_run(model, run, 50), 50);
    fd_trajectory *trajectory = start_run(model, run, 50);
    account motor = {0};
    for (fd_event event; (event = fd_trajectory_next(trajectory)) != FD_EVENT_NONE;)
        enter(&motor, model, event, fd_trajectory_now(trajectory).overlap);

    cr_expect_gt(motor.steps, 0);
    expect_near((double)sampled.steps, motor.steps, 0);
    expect_relative(sampled.work, motor.work, 1e-10);
    expect_relative(sampled.wasted, motor.wasted, 1e-10);
    const double stretch = (sampled.overlap - model->overlap0) / 2; /* of each of the two tethers */
    expect_relative(sampled.stored, 2 * model->k_tether * stretch * stretch / 2, 1e-12);
}

static const fd_method methods[] = {FD_METHOD_EXACT, FD_METHOD_FROZEN, FD_METHOD_LEAP,
                                    FD_METHOD_DIRECT};
static const fd_stiffness stiffnesses[] = {FD_STIFFNESS_ATTACH, FD_STIFFNESS_LOAD,
                                           FD_STIFFNESS_ALL};

Test(energy, adds_up_the_events_of_the_run)
{
    fd_model model = model_with("motor=1 epsilon=5 k_tether=0.05 overlap0=30 length=150");
    for (uint64_t run = 1; run <= 60; run++) {
        model.method = methods[run % FD_COUNT(methods)];
        model.stiffness = stiffnesses[run % FD_COUNT(stiffnesses)];
        expect_account(&model, run);
    }
}

/* The free pair makes long moves at the first point, and locks are skipped at the second. */
Test(energy, adds_up_the_events_of_a_run_with_shortcuts)
{
    fd_model models[] = {model_with("motor=1 epsilon=15 k_tether=2 eta=3e-6 overlap0=3"),
                         model_with("motor=1 epsilon=11 k_tether=0.05 overlap0=30")};
    for (uint64_t run = 1; run <= 30; run++) {
        fd_model *model = &models[run % FD_COUNT(models)];
        model->stiffness = stiffnesses[run % FD_COUNT(stiffnesses)];
        expect_account(model, run);
    }
}

/* Nothing moves in a lock, so no work becomes heat. */
Test(energy, of_a_lock_is_wasted_or_still_in_the_spring)
{
    fd_model model = model_with("motor=1 overlap0=405 eta=1e3 epsilon=20 k_off=0.1 x_slip=0");
    for (uint64_t run = 1; run <= 60; run++) {
        model.method = methods[run % FD_COUNT(methods)];
        model.stiffness = stiffnesses[run % FD_COUNT(stiffnesses)];
        fd_trajectory *trajectory = start_run(&model, run, 200);
        cr_assert_eq(fd_trajectory_next(trajectory), FD_EVENT_LOCK);
        int steps = 0; /* since the motor attached */
        for (fd_event event; (event = fd_trajectory_next(trajectory)) != FD_EVENT_NONE;)
            steps = event == FD_EVENT_STEP ? steps + 1 : 0;
        const fd_snapshot end = sample_at(trajectory, 200);
        cr_expect_gt(end.wasted, 100);
        expect_relative(end.work, end.wasted + end.motor_pull * 5 * steps / 2, 1e-10);
    }
}
