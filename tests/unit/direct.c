/* The fast simulator against method=direct, which has none of its shortcuts; and changes during a
 * run, against that and against closed forms. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <stdio.h>

#include "model/changes.h"
#include "simulate/cycles.h"
#include "support.h"

enum { RUNS = 2500, TIMES = 2, MEANS = 7 };

typedef struct {
    double overlaps[TIMES][RUNS];
    fd_moments means[TIMES][MEANS];
} ensemble;

static void run_all(ensemble *all, const fd_model *model, double end)
{
    *all = (ensemble){.overlaps = {{0}}};
    for (uint64_t run = 0; run < RUNS; run++) {
        fd_trajectory *trajectory = start_run(model, run + 1, end);
        for (int i = 0; i < TIMES; i++) {
            const fd_snapshot at = sample_at(trajectory, end * (i + 1) / TIMES);
            const double values[MEANS] = {at.overlap,    at.linkers,       at.motor_bound,
                                          at.motor_pull, (double)at.steps, at.work,
                                          at.wasted};
            for (int j = 0; j < MEANS; j++)
                fd_moments_add(&all->means[i][j], values[j]);
            all->overlaps[i][run] = at.overlap;
        }
    }
}

/* The differences of the means at the end, in standard errors. A bias that is too small to show at
 * one point shows in their sum. */
static fd_moments differences[MEANS];

/* A test makes some hundreds of comparisons, so each has to be that much stricter. */
static void expect_same_distribution(const fd_model *one, const fd_model *other, double end,
                                     int point)
{
    static ensemble a, b;
    run_all(&a, one, end);
    run_all(&b, other, end);
    for (int i = 0; i < TIMES; i++) {
        cr_expect_gt(same_law_p(a.overlaps[i], RUNS, b.overlaps[i], RUNS), LEAST_P / 50, "point %d",
                     point);
        for (int j = 0; j < MEANS; j++) {
            const double off = fd_moments_mean(&a.means[i][j]) - fd_moments_mean(&b.means[i][j]);
            const double error =
                hypot(fd_moments_sem(&a.means[i][j]), fd_moments_sem(&b.means[i][j]));
            cr_expect_leq(fabs(off), 5 * error, "point %d, time %d, mean %d: %g +- %g", point, i, j,
                          off, error);
            if (i == TIMES - 1 && error > 0)
                fd_moments_add(&differences[j], off / error);
        }
    }
}

static void expect_direct(const fd_model *model, double end, int point)
{
    fd_model direct = *model;
    direct.method = FD_METHOD_DIRECT;
    expect_same_distribution(model, &direct, end, point);
}

static void expect_no_bias(void)
{
    for (int j = 0; j < MEANS; j++)
        expect_near(fd_moments_mean(&differences[j]), 0, 4.5 / sqrt((double)differences[j].count));
}

static double uniform(double low, double high)
{
    return gsl_ran_flat(test_rng(), low, high);
}

static unsigned one_of(unsigned count)
{
    return (unsigned)gsl_rng_uniform_int(test_rng(), count);
}

/* The filaments are short and k_on is moderate, so that the direct method is affordable. */
static void draw_what_can_change(fd_model *model)
{
    model->motor = one_of(3) > 0;
    model->epsilon = uniform(3, 11);
    model->k_off = fmin(log_uniform(2, 40) / fd_odds(model, model->epsilon), 100);
    model->k_tether = log_uniform(1e-3, 1);
    model->eta = log_uniform(1e-4, 1e-2);
    model->x_slip = log_uniform(0.1, 3);
    model->head_on = log_uniform(0.1, 0.5);
    model->head_off = log_uniform(1, 5);
    model->k_head = log_uniform(0.1, 2);
    model->v_walk = log_uniform(5, 80);
    model->f_stall = log_uniform(2, 50);
    model->catch_floor = uniform(0, 0.5);
    model->preload = one_of(2) ? uniform(-1, 2) : 0;
}

static fd_model random_model(void)
{
    fd_model model = model_with("");
    model.spacing = log_uniform(4, 20);
    model.length = model.spacing * uniform(3, 12);
    model.overlap0 = uniform(0, 0.6) * model.length;
    model.loading = (fd_loading)one_of(2);
    model.slip = (fd_slip)one_of(2);
    model.stiffness = (fd_stiffness)one_of(3);
    draw_what_can_change(&model);
    cr_assert_eq(fd_model_derive(&model), FD_OK);
    return model;
}

Test(direct, has_the_distribution_of_the_fast_simulator_at_random_points)
{
    for (int point = 0; point < 50; point++) {
        const fd_model model = random_model();
        expect_direct(&model, uniform(0.5, 2.5), point);
    }
    expect_no_bias();
}

enum { EVENTS = FD_EVENT_STEP + 1 };

static bool can_happen(fd_event event, const fd_snapshot *at)
{
    if (event == FD_EVENT_LOCK || event == FD_EVENT_RELEASE)
        return (event == FD_EVENT_RELEASE) == (at->linkers > 0);
    return (event == FD_EVENT_ATTACH) != at->motor_bound;
}

/* Each run gives the number of each event over the time in which it could happen: once while the
 * pair is free, and once while it is locked. */
static void measure_rates(const fd_model *model, fd_moments rates[2][EVENTS])
{
    for (uint64_t run = 1; run <= 1000; run++) {
        double counts[2][EVENTS] = {{0}}, times[2][EVENTS] = {{0}};
        fd_trajectory *trajectory = start_run(model, run, 25);
        fd_snapshot before = fd_trajectory_now(trajectory);
        for (fd_event event; (event = fd_trajectory_next(trajectory)) <= FD_EVENT_STEP;) {
            const fd_snapshot after = fd_trajectory_now(trajectory);
            counts[before.linkers > 0][event]++;
            for (fd_event kind = 0; kind <= FD_EVENT_STEP; kind++)
                times[before.linkers > 0][kind] += can_happen(kind, &before) * (after.t - before.t);
            before = after;
        }
        for (int locked = 0; locked < 2; locked++)
            for (int kind = 0; kind < EVENTS; kind++)
                if (times[locked][kind] > 0)
                    fd_moments_add(&rates[locked][kind],
                                   counts[locked][kind] / times[locked][kind]);
    }
}

/* Means at random points would miss a rate that is a few percent off. The first of these points has
 * locks of many events. At the second a lock has one site, and its first event is often its last.
 */
Test(direct, has_each_rate_of_the_fast_simulator_to_three_percent)
{
    static const char *const points[] = {"length=39 overlap0=32 epsilon=5.7 k_off=40",
                                         "length=19 overlap0=14 epsilon=6.1 k_off=40"};
    for (size_t point = 0; point < FD_COUNT(points); point++) {
        char settings[200];
        snprintf(settings, sizeof settings,
                 "%s motor=1 k_tether=0.3 head_on=3 head_off=40 v_walk=30 step=2 f_stall=6",
                 points[point]);
        fd_model model = model_with(settings);
        fd_moments fast[2][EVENTS] = {{{0}}}, direct[2][EVENTS] = {{{0}}};
        measure_rates(&model, fast);
        model.method = FD_METHOD_DIRECT;
        measure_rates(&model, direct);
        for (int locked = 0; locked < 2; locked++)
            for (int kind = 0; kind < EVENTS; kind++) {
                if (kind == (locked ? FD_EVENT_LOCK : FD_EVENT_RELEASE))
                    continue;
                const fd_moments *ours = &fast[locked][kind], *theirs = &direct[locked][kind];
                const double allowed = 4.5 * hypot(fd_moments_sem(ours), fd_moments_sem(theirs));
                expect_near(fd_moments_mean(ours), fd_moments_mean(theirs), allowed);
                cr_expect_lt(allowed, 0.03 * fd_moments_mean(theirs), "%s: locked %d, event %d: %g",
                             points[point], locked, kind, allowed / fd_moments_mean(theirs));
            }
    }
}

/* The bind that is a lock's first event has code of its own, and little effect on the rates above.
 * But it decides how many locks are brief. With so much drag every lock is on two sites, where the
 * chance to last for a time is a sum of two exponentials. */
Test(direct, has_as_many_brief_locks_as_the_fast_simulator_and_the_closed_form)
{
    const double brief = 0.06, off = 10, on = off * 3.5e-6 / 1.6e-3 * exp(7.5);
    const double half = (3 * off + on) / 2, root = sqrt(half * half - 2 * off * off);
    const double slow = half - root, fast = half + root, share = (fast - off) / (fast - slow);
    fd_model model = model_with("epsilon=7.5 overlap0=25 length=39 eta=1e15 x_slip=0");
    for (int direct = 0; direct < 2; direct++) {
        model.method = direct ? FD_METHOD_DIRECT : FD_METHOD_EXACT;
        fd_cycles cycles = fd_cycles_open(start_run(&model, 1, 1e5), 1e5);
        fd_moments lasts = {0};
        for (fd_cycle cycle; fd_cycles_next(&cycles, &cycle);)
            fd_moments_add(&lasts, cycle.t_locked > brief);
        expect_mean(&lasts, share * exp(-slow * brief) + (1 - share) * exp(-fast * brief));
    }
}

static void change_to(fd_model *model, int change, double t, const fd_model *then)
{
    fd_change_set_time(model, change, t);
    for (const fd_parameter *at = fd_parameters; at < fd_parameters + fd_parameter_count; at++)
        if (at->can_change)
            fd_change_set_value(model, change, at, fd_model_load(then, at));
    cr_assert_eq(fd_model_derive(model), FD_OK);
}

Test(changes, are_those_of_the_direct_method_under_random_protocols)
{
    for (int point = 0; point < 14; point++) {
        fd_model model = random_model(), then = model;
        double t = 0;
        for (int change = 1; change <= 1 + point % 3; change++) {
            draw_what_can_change(&then);
            const double v_solution = then.v_solution;
            then.v_solution = one_of(4) ? v_solution : INFINITY;
            change_to(&model, change, t += uniform(0, 0.8), &then);
            then.v_solution = v_solution;
        }
        expect_direct(&model, t + log_uniform(0.01, 0.5), point);
    }
    expect_no_bias();
}

/* A change in the middle of each shortcut: a long move, a deep lock, and both kinds of leap. */
static const struct {
    const char *settings;
    double end;
} shortcuts[] = {
    {"epsilon=13 k_tether=0.6 length=30", 0.03},
    {"epsilon=12 k_tether=0.8 eta=1e-5 k_off=1 length=20", 0.5},
    {"motor=1 epsilon=8 overlap0=65 length=80 k_off=5 head_on=0.05 v_walk=1", 3},
    {"method=leap epsilon=7 overlap0=10 length=20 k_off=5e3 k_tether=0.1", 2},
    {"method=leap motor=1 epsilon=9 k_tether=3 eta=3e-6 k_off=3e3 overlap0=6 length=20", 1},
    {"method=frozen epsilon=5", 0.4},
    {"method=frozen motor=1 epsilon=7 k_off=1", 1},
};

Test(direct, has_the_distribution_of_each_shortcut)
{
    for (int point = 0; point < 3; point++) {
        const fd_model model = model_with(shortcuts[point].settings);
        expect_direct(&model, shortcuts[point].end, point);
    }
}

Test(changes, to_the_same_values_change_no_distribution)
{
    for (int point = 0; point < (int)FD_COUNT(shortcuts); point++) {
        const fd_model model = model_with(shortcuts[point].settings);
        fd_model changed = model;
        for (int change = 1; change <= FD_MOST_CHANGES; change++)
            change_to(&changed, change,
                      shortcuts[point].end * (change == 1 ? 0 : 0.3 + 0.07 * change), &model);
        expect_same_distribution(&changed, &model, shortcuts[point].end, point);
    }
}

static const char *const methods[] = {"exact", "frozen", "leap", "direct"};

static fd_model by_method(const char *settings, size_t method)
{
    fd_model model = model_with(settings);
    cr_assert_eq(fd_model_choose(&model, "method", methods[method]), FD_OK);
    return model;
}

/* Each of those that are bound at the washout stays with the probability exp(-k_off t). */
Test(changes, a_washout_lets_the_linkers_go_at_k_off)
{
    for (size_t method = 0; method < FD_COUNT(methods); method++) {
        const fd_model model = by_method(
            "motor=1 overlap0=305 length=400 x_slip=0 k_off=4 t1=0.5 v_solution_at_t1=inf", method);
        double before = 0, after = 0;
        for (uint64_t run = 1; run <= RUNS; run++) {
            fd_trajectory *trajectory = start_run(&model, run, 9);
            before += sample_at(trajectory, 0.5).linkers;
            after += sample_at(trajectory, 0.75).linkers;
            cr_assert_eq(sample_at(trajectory, 9).linkers, 0);
        }
        cr_expect_gt(before, 15 * RUNS);
        expect_near(after / before, exp(-1), 4 * sqrt(exp(-1) * (1 - exp(-1)) / before));
    }
}

/* With no cross-linkers the overlap stays normal. A tether of 1e-9 pN/nm is a force clamp. */
Test(changes, a_free_pair_follows_steps_of_the_preload)
{
    static double shares[RUNS];
    for (size_t method = 0; method < FD_COUNT(methods); method++) {
        const fd_model model = by_method("v_solution=inf overlap0=50 preload=-1 t1=0.1 "
                                         "preload_at_t1=3 k_tether_at_t1=1e-9",
                                         method);
        const double mean = 50 + 100 * (1 - exp(-1)) - 3 / 0.001 * 0.02;
        const double variance = 820 * (1 - exp(-2)) + 4 * 4.1 / 0.001 * 0.02;
        for (uint64_t run = 0; run < RUNS; run++) {
            const fd_snapshot at = sample_at(start_run(&model, run + 1, 0.12), 0.12);
            shares[run] = gsl_cdf_gaussian_P(at.overlap - mean, sqrt(variance));
            expect_near(at.force, 3, 1e-6);
            expect_near(at.stored, 3 * (at.overlap - 50) / 2, 1e-3);
        }
        cr_expect_gt(uniform_p(shares, RUNS), LEAST_P, "%s", methods[method]);
    }
}

/* The pair locks at once and for good, so no work becomes heat. */
Test(changes, stopping_the_motor_wastes_what_its_spring_held)
{
    for (size_t method = 0; method < FD_COUNT(methods); method++) {
        const fd_model model = by_method("overlap0=405 eta=1e9 epsilon=20 k_off=1e-3 x_slip=0 t1=5 "
                                         "motor_at_t1=1 t2=30 motor_at_t2=0",
                                         method);
        for (uint64_t run = 1; run <= 20; run++) {
            fd_trajectory *trajectory = start_run(&model, run, 40);
            cr_expect_not(sample_at(trajectory, 5).motor_bound);
            const fd_snapshot stopped = sample_at(trajectory, 30);
            cr_expect(!stopped.motor_bound && stopped.motor_pull == 0 && stopped.work > 0);
            expect_relative(stopped.wasted, stopped.work, 1e-10);
            cr_expect_eq(sample_at(trajectory, 40).steps, stopped.steps);
        }
    }
}
