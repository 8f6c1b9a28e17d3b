/* The locked pair. With overlap0=405 and fast binding it locks at once, on 40 sites, for good. */
#include <gsl/gsl_randist.h>

#include "support.h"

static void expect_binomial(const char *settings, unsigned sites)
{
    const fd_model model = model_with(settings);
    const double odds = 3.5e-6 / 1.6e-3 * exp(model.epsilon);
    double counts[1001] = {0}, weights[1001];
    fd_trajectory *trajectory = start_run(&model, 1, 20000);
    for (int t = 1; t <= 20000; t++) {
        const fd_snapshot state = sample_at(trajectory, t);
        counts[state.sites == (int)sites ? state.linkers : 0]++;
    }
    for (unsigned n = 0; n <= sites; n++)
        weights[n] = gsl_ran_binomial_pdf(n, odds / (1 + odds), sites);
    cr_expect_gt(chi_square_p(counts, weights, sites + 1), LEAST_P, "%s", settings);
}

Test(lock, occupancy_is_binomial_at_zero_load)
{
    expect_binomial("overlap0=405 eta=1e3 epsilon=6.5 x_slip=0", 40);
    /* More numbers than the window of rates holds. */
    expect_binomial("overlap0=1001 spacing=2 eta=1e3 epsilon=6 k_off=3 x_slip=0", 500);
}

enum { RUNGS = 8 };

typedef struct {
    double time, steps, detaches;
} rung_counts;

/* In a lock the pull changes only by steps, so each rung has constant rates. */
static void expect_rate_laws(const char *settings, double (*pull_after)(double pull, int steps))
{
    const fd_model model = model_with(settings);
    rung_counts rungs[RUNGS + 1] = {0};
    double pulls[RUNGS + 1] = {0}, detached = 0, attaches = 0, before = 0;
    for (int k = 1; k < RUNGS; k++)
        pulls[k] = pull_after(pulls[k - 1], k);

    fd_trajectory *trajectory = start_run(&model, 1, 1e6);
    int rung = -1;
    for (fd_event event; (event = fd_trajectory_next(trajectory)) != FD_EVENT_NONE;) {
        const fd_snapshot state = fd_trajectory_now(trajectory);
        *(rung < 0 ? &detached : &rungs[rung].time) += state.t - before;
        before = state.t;
        if (event == FD_EVENT_ATTACH) {
            attaches++;
            rung = 0;
        } else if (event == FD_EVENT_STEP) {
            rungs[rung].steps++;
            rung += rung < RUNGS;
            if (rung < RUNGS && state.t > 100 && fabs(state.motor_pull - pulls[rung]) > 1e-9)
                cr_assert_fail("%s: the pull after %d steps is %g", settings, rung,
                               state.motor_pull);
        } else if (event == FD_EVENT_DETACH) {
            rungs[rung].detaches++;
            rung = -1;
        }
    }

    expect_relative(attaches / detached, 2, 4 / sqrt(attaches));
    for (int k = 0; k < RUNGS && rungs[k].time > 0; k++) {
        const double force = pulls[k], heads = fmin(10, 1 + 0.2 * force);
        const double steps = rungs[k].time * fmax(0, 4 * (24 - force) / (24 + force / 0.2));
        const double detaches = rungs[k].time * 2 / (pow(1 + 0.2 / 1.7, 10) - 1) *
                                fmax(0.1, exp(-force * 2.5 / (heads * 4.1)));
        expect_near(rungs[k].steps, steps, 4 * sqrt(steps));
        expect_near(rungs[k].detaches, detaches, 4 * sqrt(detaches));
    }
    cr_expect_gt(rungs[2].detaches, 10000);
}

static double with_heads_at_attachment(double pull, int steps)
{
    (void)pull;
    return 0.25 * 5 * steps;
}

static double with_all_heads(double pull, int steps)
{
    (void)pull;
    return 2.5 * 5 * steps;
}

/* The stiffness follows the pull that the old stiffness gives after the step. */
static double with_recruited_heads(double pull, int steps)
{
    const double old_pull = steps == 1 ? 0.25 * 5 : pull * steps / (steps - 1);
    return 0.5 * fmin(10, 1 + 0.2 * old_pull) / 2 * 5 * steps;
}

#define FOR_GOOD "motor=1 overlap0=405 eta=1e3 epsilon=12 k_off=0.001 x_slip=0"

Test(lock, motor_lifetimes_and_steps_follow_their_rate_laws)
{
    expect_rate_laws(FOR_GOOD, with_heads_at_attachment);
    expect_rate_laws(FOR_GOOD " stiffness=all", with_all_heads);
    expect_rate_laws(FOR_GOOD " stiffness=load", with_recruited_heads);
}

Test(lock, motor_stops_at_the_end_of_the_filament)
{
    const fd_model model = model_with(FOR_GOOD " length=417");
    fd_trajectory *trajectory = start_run(&model, 1, 1000);
    double furthest = 0;
    while (fd_trajectory_next(trajectory) != FD_EVENT_NONE) {
        const fd_snapshot state = fd_trajectory_now(trajectory);
        furthest = fmax(furthest, state.overlap + state.motor_pull / 0.25);
    }
    expect_near(furthest, 417, 1e-9);
}
