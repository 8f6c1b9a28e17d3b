/* Whole runs: their distribution, and their independence of how they are looked at. */
#include <gsl/gsl_cdf.h>

#include "../bench/textbook.h"
#include "simulate/cycles.h"
#include "simulate/locked/releases.h"
#include "support.h"

Test(trajectory, reaches_the_stationary_distribution)
{
    enum { BINS = 80, RUNS = 100000 };
    const fd_model model = model_with("x_slip=0 epsilon=5");
    const double odds = 3.5e-6 / 1.6e-3 * exp(5), sd = sqrt(2 * 4.1 / 0.01);
    double counts[BINS] = {0}, weights[BINS];
    for (uint64_t run = 1; run <= RUNS; run++)
        counts[(int)floor(sample_at(start_run(&model, run, 8), 8).overlap / 5) + BINS / 2]++;
    for (int i = 0; i < BINS; i++) {
        const double left = 5.0 * i - 2.5 * BINS;
        weights[i] = (gsl_cdf_gaussian_P(left + 5, sd) - gsl_cdf_gaussian_P(left, sd)) *
                     pow(1 + odds, floor(fmax(left, 0) / 10));
    }
    cr_expect_gt(chi_square_p(counts, weights, BINS), LEAST_P);
}

static fd_model model_at(textbook_point point, const char *settings)
{
    fd_model model = model_with(settings);
    model.motor = point.motor;
    model.epsilon = point.epsilon;
    model.k_off = point.k_off;
    model.k_tether = point.k_tether;
    fd_model_derive(&model);
    return model;
}

enum { OURS = 30000, PLAIN = 4000 };
static double ours[OURS], plain[OURS];

static void expect_plain_end_points(textbook_point point, double end, bool frozen)
{
    const fd_model model = model_at(point, frozen ? "method=frozen" : "");
    for (uint64_t run = 0; run < OURS; run++)
        ours[run] = sample_at(start_run(&model, run + 1, end), end).overlap;
    for (int run = 0; run < PLAIN; run++)
        plain[run] =
            (frozen ? textbook_frozen_overlap : textbook_exact_overlap)(point, end, test_rng());
    cr_expect_gt(same_law_p(ours, OURS, plain, PLAIN), LEAST_P, "motor=%d epsilon=%g k_tether=%g",
                 point.motor, point.epsilon, point.k_tether);
}

Test(trajectory, exact_end_points_match_plain_thinning)
{
    expect_plain_end_points((textbook_point){true, 5, 10, 0.01}, 10, false);
    expect_plain_end_points((textbook_point){true, 6, 1, 0.1}, 20, false);
    expect_plain_end_points((textbook_point){true, 10, 1, 0.01}, 2, false); /* brief bounds */
    expect_plain_end_points((textbook_point){false, 12, 10, 1}, 0.005, false);
}

Test(trajectory, frozen_end_points_match_the_textbook_protocol)
{
    expect_plain_end_points((textbook_point){false, 8, 10, 0.01}, 1.5, true);
    expect_plain_end_points((textbook_point){true, 7, 1, 0.01}, 6, true);
}

Test(trajectory, release_times_match_the_plain_chain)
{
    static const struct {
        double epsilon, load;
        int sites, bound;
    } cases[] = {{7, 0, 3, 1}, {6, 12, 12, 5}, {5, 400, 300, 200}};
    for (size_t i = 0; i < FD_COUNT(cases); i++) {
        const textbook_point point = {false, cases[i].epsilon, 10, 0.01};
        const fd_model model = model_at(point, "");
        fd_releases *releases =
            fd_releases_alloc(&model, cases[i].sites, cases[i].load, cases[i].bound);
        const size_t count = cases[i].sites > 100 ? PLAIN : OURS;
        for (size_t run = 0; run < count; run++) {
            ours[run] = fd_releases_draw(releases);
            plain[run] = textbook_release_time(point, cases[i].sites, cases[i].load, cases[i].bound,
                                               test_rng());
        }
        fd_releases_free(releases);
        cr_expect_gt(same_law_p(ours, count, plain, count), LEAST_P, "case %zu", i);
    }
}

static const char *const kinds_of_run[] = {
    "epsilon=5",
    "motor=1 epsilon=5",
    "epsilon=14",
    "motor=1 epsilon=4 stiffness=load",
    "method=frozen",
    "epsilon=15 k_tether=1",
    "motor=1 epsilon=14 k_tether=2 eta=1e-5",
    "motor=1 epsilon=16 k_tether=3 stiffness=load",
    "motor=1 epsilon=18 k_tether=3 overlap0=9 slip=sites",
    "epsilon=12 k_tether=3 overlap0=12 k_off=100",
    "motor=1 epsilon=10",
    "method=direct motor=1 epsilon=5 length=200",
    "method=direct length=200 t1=10 preload_at_t1=0.2",
    "method=frozen t1=3 motor_at_t1=1 t2=19.99 motor_at_t2=0",
    "motor=1 epsilon=10 t1=4 epsilon_at_t1=3 t2=20 motor_at_t2=0",
    "epsilon=15 k_tether=1 t1=0 kT_at_t1=5 t2=7 motor_at_t2=1",
    "motor=1 t1=12 v_solution_at_t1=inf t2=15 v_solution_at_t2=1e-3"};

static bool same_state(fd_snapshot a, fd_snapshot b)
{
    return a.overlap == b.overlap && a.linkers == b.linkers && a.motor_pull == b.motor_pull &&
           a.steps == b.steps && a.work == b.work && a.wasted == b.wasted;
}

Test(trajectory, does_not_depend_on_how_it_is_watched)
{
    for (uint64_t run = 1; run <= 200; run++) {
        const fd_model model = model_with(kinds_of_run[run % FD_COUNT(kinds_of_run)]);
        const fd_snapshot direct = sample_at(start_run(&model, run, 20), 20);

        fd_trajectory *trajectory = start_run(&model, run, 20);
        for (int i = 0; i < 500; i++)
            sample_at(trajectory, 0.04 * i);
        cr_expect(same_state(sample_at(trajectory, 20), direct));

        trajectory = start_run(&model, run, 20);
        while (fd_trajectory_next(trajectory) != FD_EVENT_NONE)
            continue;
        cr_expect(same_state(sample_at(trajectory, 20), direct));

        const fd_snapshot passing = sample_at(start_run(&model, run, 99), 20);
        cr_expect(direct.linkers > 0 ? same_state(passing, direct) : passing.linkers == 0);
    }
}

/* The two points take turns at the same places of the tables for long moves. */
Test(trajectory, does_not_depend_on_the_runs_before_it)
{
    const fd_model models[] = {model_with("motor=1 epsilon=15 k_tether=2 stiffness=load"),
                               model_with("motor=1 epsilon=15 k_tether=2 length=15")};
    for (uint64_t run = 1; run <= 40; run++) {
        const fd_model *model = &models[run % 2];
        fd_trajectory *fresh = fd_trajectory_alloc();
        fd_trajectory_start(fresh, model, run, 20, FD_DEFAULT_MAX_EVENTS);
        cr_expect(same_state(sample_at(fresh, 20), sample_at(start_run(model, run, 20), 20)));
        fd_trajectory_free(fresh);
    }
}

Test(trajectory, cycles_add_up_to_the_time_and_the_gain_since_the_first_lock)
{
    for (uint64_t run = 1; run <= 200; run++) {
        const fd_model model = model_with(kinds_of_run[run % FD_COUNT(kinds_of_run)]);
        const double last = sample_at(start_run(&model, run, 50), 50).overlap;
        fd_cycles cycles = fd_cycles_open(start_run(&model, run, 50), 50);
        double t = NAN, overlap = NAN;
        int unfinished = 0;
        for (fd_cycle cycle; fd_cycles_next(&cycles, &cycle);) {
            t = (isnan(t) ? cycle.t : t) + cycle.t_locked + cycle.t_free;
            overlap = (isnan(overlap) ? cycle.overlap : overlap) + cycle.displacement;
            unfinished += cycle.kind == FD_UNFINISHED;
        }
        expect_near(t, 50, 1e-9);
        expect_near(overlap, last, 1e-9);
        cr_expect_eq(unfinished, 1);
    }
}
