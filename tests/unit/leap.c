/* method=leap against the exact method, which shares none of its leaps. */
#include "simulate/leap.h"
#include "support.h"

enum { RUNS = 6000, TIMES = 3, MEANS = 6 };

typedef struct {
    double overlaps[TIMES][RUNS];
    fd_moments means[TIMES][MEANS];
    double events;
} ensemble;

static void run_all(ensemble *all, const fd_model *model, const double *times)
{
    *all = (ensemble){.events = 0};
    for (uint64_t run = 0; run < RUNS; run++) {
        fd_trajectory *trajectory = start_run(model, run + 1, times[TIMES - 1]);
        double before = NAN;
        for (int i = 0; i < TIMES; i++) {
            const fd_snapshot at = sample_at(trajectory, times[i]);
            const double values[MEANS] = {at.linkers,    at.overlap == before,
                                          at.motor_pull, (double)at.steps,
                                          at.work,       at.wasted};
            for (int j = 0; j < MEANS; j++)
                fd_moments_add(&all->means[i][j], values[j]);
            all->overlaps[i][run] = before = at.overlap;
        }
        all->events += fd_trajectory_events(trajectory);
    }
}

static void expect_the_same_mean(const fd_moments *ours, const fd_moments *theirs)
{
    expect_near(fd_moments_mean(ours), fd_moments_mean(theirs),
                4.5 * hypot(fd_moments_sem(ours), fd_moments_sem(theirs)));
}

static void expect_the_same_distribution(ensemble *one, ensemble *other)
{
    for (int i = 0; i < TIMES; i++) {
        cr_expect_gt(same_law_p(one->overlaps[i], RUNS, other->overlaps[i], RUNS), LEAST_P);
        for (int j = 0; j < MEANS; j++)
            expect_the_same_mean(&one->means[i][j], &other->means[i][j]);
    }
}

/* The leaps must have saved events, or they were not put to the test. */
static void expect_the_exact_distribution(const char *settings, const double *times)
{
    static ensemble exact, leapt;
    fd_model model = model_with(settings);
    run_all(&exact, &model, times);
    model.method = FD_METHOD_LEAP;
    run_all(&leapt, &model, times);

    cr_expect_lt(leapt.events, 0.9 * exact.events);
    expect_the_same_distribution(&leapt, &exact);
}

Test(leap, a_passive_dipole_has_the_exact_distribution)
{
    expect_the_exact_distribution("epsilon=6 x_slip=10", (const double[]){60, 61, 130});
}

Test(leap, an_active_dipole_has_the_exact_distribution)
{
    expect_the_exact_distribution("motor=1 epsilon=14 k_off=40 k_tether=3 eta=3e-6 overlap0=6",
                                  (const double[]){2, 2.01, 5});
}

/* The motor holds the pair on its first site, under a load that makes locks last a millisecond.
 * Those on two sites are rare but last half a second, and only an escape leads to them. */
Test(leap, escapes_as_often_as_the_exact_method)
{
    enum { SAMPLES = 5 };
    fd_model model =
        model_with("motor=1 epsilon=20 k_off=1e-3 x_slip=6 length=21 k_tether=0.82 eta=1e-5 "
                   "k_head=1.04 step=21 v_walk=30 head_on=0.5 head_off=0.5");
    fd_moments escaped[2] = {{0}}, locked[2] = {{0}};
    double events[2] = {0};
    for (uint64_t run = 1; run <= 2 * RUNS; run++) {
        model.method = run % 2 ? FD_METHOD_LEAP : FD_METHOD_EXACT;
        fd_trajectory *trajectory = start_run(&model, run, SAMPLES);
        double on_two = 0, on_any = 0;
        for (int t = 1; t <= SAMPLES; t++) {
            const fd_snapshot at = sample_at(trajectory, t);
            on_two += at.linkers > 0 && at.sites == 2;
            on_any += at.linkers > 0;
        }
        fd_moments_add(&escaped[run % 2], on_two);
        fd_moments_add(&locked[run % 2], on_any);
        events[run % 2] += fd_trajectory_events(trajectory);
    }
    cr_expect_lt(events[1], 0.7 * events[0]);
    cr_expect_gt(fd_moments_mean(&escaped[0]), 10 * fd_moments_sem(&escaped[0]));
    expect_the_same_mean(&escaped[1], &escaped[0]);
    expect_the_same_mean(&locked[1], &locked[0]);
}

/* By then the distribution is stationary, and a double tells no time finer than half a second. */
Test(leap, close_samples_after_ages_are_as_those_after_hours)
{
    static ensemble early, late;
    const fd_model model = model_with("method=leap epsilon=5");
    run_all(&early, &model, (const double[]){1e4, 1e4 + 0.5, 1e4 + 3});
    fd_model reseeded = model;
    reseeded.seed++;
    run_all(&late, &reseeded, (const double[]){4e15, 4e15 + 0.5, 4e15 + 3});
    expect_the_same_distribution(&late, &early);
}

/* The passive runs need more modes than are kept. */
Test(leap, a_run_does_not_depend_on_the_runs_before_it)
{
    const fd_model models[] = {model_with("method=leap epsilon=5"),
                               model_with("method=leap epsilon=5 x_slip=3"),
                               model_with("method=leap motor=1 epsilon=15 k_tether=3 eta=3e-6")};
    for (uint64_t run = 1; run <= 2 * FD_KNOWN_MODES; run++) {
        const fd_model *model = &models[run % FD_COUNT(models)];
        const double end = model->motor != 0 ? 5 : 1e3 * pow(FD_MODE_TIMES, (double)(run % 20));
        fd_trajectory *fresh = fd_trajectory_alloc();
        fd_trajectory_start(fresh, model, run, end, FD_DEFAULT_MAX_EVENTS);
        cr_expect_eq(sample_at(fresh, end).overlap,
                     sample_at(start_run(model, run, end), end).overlap);
        fd_trajectory_free(fresh);
    }
}
