/* The 95% intervals hold the truth in 92 to 98% of 500 mock experiments, and the test of the law
 * gives uniform p-values. A sound method misses that band for about one seed in 300, for each
 * parameter. The figures are printed with --verbose. */
#include "assay.h"
#include "infer/bootstrap.h"
#include "support.h"

/* Under a sanitizer there are fewer experiments, and the band is wider in proportion. */
#ifdef __SANITIZE_ADDRESS__
enum { EXPERIMENTS = 125, BAND_PERCENT = 6 };
#else
enum { EXPERIMENTS = 500, BAND_PERCENT = 3 };
#endif

enum { DRAWS = 119 };

static void resample_intervals(fd_inference *inference, bool clustered)
{
    fd_bootstrap bootstrap;
    fd_guess draws[DRAWS];
    bool fine = fd_bootstrap_init(&bootstrap, inference, clustered) == FD_OK;
    for (size_t i = 0; i < DRAWS; i++)
        fine &= fd_bootstrap_draw(&bootstrap, i, &draws[i]) == FD_OK;
    for (size_t i = 0; i < inference->problem.count; i++) {
        fd_interval *interval = &inference->intervals[i];
        if (!clustered) /* the draws alone are on trial */
            interval->limit[0] = interval->limit[1] = inference->best.at[i];
        fine &= fd_bootstrap_interval(&bootstrap, draws, DRAWS, i, interval) == FD_OK;
    }
    fd_bootstrap_free(&bootstrap);
    cr_assert(fine);
}

typedef enum { PROFILES, PLAIN_DRAWS, CLUSTERS } intervals_from;

static void expect_coverage(const char *title, intervals_from source, const assay plan)
{
    const fd_model truth = model_with(plan.truth);
    double held[FD_COUNT(plan.fitted)] = {0}, p[EXPERIMENTS];
    for (int experiment = 0; experiment < EXPERIMENTS; experiment++) {
        fd_sample sample = assay_run(&plan);
        fd_inference inference = assay_fit(&plan, &sample);
        if (source != PROFILES)
            resample_intervals(&inference, source == CLUSTERS);
        for (size_t i = 0; i < inference.problem.count; i++) {
            const fd_finding found = fd_inference_finding(&inference, i);
            const double value = fd_model_load(&truth, inference.problem.unknowns[i].parameter);
            held[i] += interval_holds(&found, value);
        }
        p[experiment] = inference.p;
        cr_assert(source != PROFILES || (inference.p >= 0 && inference.p <= 1));
        fd_sample_free(&sample);
    }
    for (size_t i = 0; i < FD_COUNT(plan.fitted) && plan.fitted[i]; i++) {
        cr_log_info("%s: %s %.1f%%", title, plan.fitted[i], 100 * held[i] / EXPERIMENTS);
        expect_near(100 * held[i] / EXPERIMENTS, 95, BAND_PERCENT);
    }
    if (source == PROFILES) {
        cr_expect_gt(uniform_p(p, EXPERIMENTS), LEAST_P, "%s", title);
        cr_log_info("%s: uniform with p = %.3f; 5%% are below %.3f", title,
                    uniform_p(p, EXPERIMENTS), p[EXPERIMENTS / 20]);
    }
}

static const assay slip_bond = {.law = FD_LAW_SLIP,
                                .truth = "k_off=2 x_slip=0.8",
                                .fitted = {"k_off", "x_slip"},
                                .count = 160,
                                .greatest_load = 15,
                                .dead_time = 0.02,
                                .watch = 0.25};

static const assay speeds = {.law = FD_LAW_HILL,
                             .truth = "v_walk=200 f_stall=9 alpha=0.4",
                             .fitted = {"v_walk", "f_stall", "alpha"},
                             .count = 12,
                             .greatest_load = 8.5,
                             .load_steps = 12,
                             .noise = 6};

Test(coverage, slip_bond)
{
    expect_coverage("slip bond", PROFILES, slip_bond);
}

static const assay locks = {.law = FD_LAW_SLIP,
                            .truth = "k_off=4 x_slip=0.7 epsilon=6.5",
                            .fitted = {"k_off", "x_slip", "epsilon"},
                            .count = 120,
                            .greatest_load = 15,
                            .load_steps = 4,
                            .most_sites = 3,
                            .dead_time = 0.02,
                            .watch = 0.8};

Test(coverage, several_sites)
{
    expect_coverage("several sites", PROFILES, locks);
}

/* The greatest loads are on the floor. */
Test(coverage, catch_bond)
{
    expect_coverage("catch bond", PROFILES,
                    (assay){.law = FD_LAW_CATCH,
                            .truth = "head_off=3 x_catch=3.2",
                            .fitted = {"head_off", "x_catch"},
                            .count = 160,
                            .greatest_load = 14,
                            .load_steps = 8,
                            .dead_time = 0.1,
                            .watch = 5});
}

Test(coverage, speeds_of_unknown_scatter)
{
    expect_coverage("speeds", PROFILES, speeds);
}

Test(coverage, speeds_with_errors)
{
    assay plan = speeds;
    plan.with_sem = true;
    expect_coverage("speeds with errors", PROFILES, plan);
}

static assay molecules_that_differ(size_t count)
{
    assay plan = slip_bond;
    plan.load_steps = 4;
    plan.watch = INFINITY; /* or the mean time scale would not be the one that a fit tends to */
    plan.molecules = count;
    plan.heterogeneity = 0.4;
    return plan;
}

Test(coverage, equal_clusters)
{
    expect_coverage("equal clusters", CLUSTERS, molecules_that_differ(10));
}

/* The first has 37% of the events. */
Test(coverage, unequal_clusters)
{
    assay plan = molecules_that_differ(20);
    plan.unequal = true;
    expect_coverage("unequal clusters", CLUSTERS, plan);
}

Test(coverage, draws_of_lifetimes)
{
    assay plan = slip_bond;
    plan.load_steps = 4;
    expect_coverage("draws of lifetimes", PLAIN_DRAWS, plan);
}

Test(coverage, draws_of_speeds)
{
    assay plan = speeds;
    plan.fitted[2] = NULL;
    expect_coverage("draws of speeds", PLAIN_DRAWS, plan);
}

Test(coverage, single_heads_with_assisting_loads)
{
    expect_coverage("single heads", PROFILES,
                    (assay){.law = FD_LAW_HEAD,
                            .truth = "head_off=30 x_catch=1",
                            .fitted = {"head_off", "x_catch"},
                            .count = 120,
                            .least_load = -4,
                            .greatest_load = 6,
                            .load_steps = 8,
                            .dead_time = 0.005,
                            .watch = 0.2});
}

/* At zero load, a fifth of the events go unseen, and many of the rest are censored. */
Test(coverage, max_time)
{
    assay plan = slip_bond;
    plan.count = 100;
    plan.max_time = 0.8;
    plan.watch = 0.5;
    expect_coverage("max_time", PROFILES, plan);
}

/* At the greatest load, four events in five last one frame. */
static assay filmed(void)
{
    assay plan = slip_bond;
    plan.greatest_load = 10;
    plan.load_steps = 4;
    plan.frame_time = 0.1;
    plan.dead_time = 0;
    plan.watch = 0.8;
    plan.histogram = true;
    return plan;
}

Test(coverage, counts_of_frames)
{
    expect_coverage("counts of frames", PROFILES, filmed());
}

Test(coverage, draws_of_counts)
{
    assay plan = filmed();
    plan.load_steps = 2;
    plan.frame_time = 0.2;
    plan.greatest_load = 6;
    plan.watch = INFINITY;
    expect_coverage("draws of counts", PLAIN_DRAWS, plan);
}

Test(coverage, locks_in_frames_and_a_window)
{
    assay plan = locks;
    plan.fitted[2] = NULL;
    plan.count = 80;
    plan.load_steps = 3;
    plan.frame_time = 0.05;
    plan.dead_time = 0.08;
    plan.max_time = 1.5;
    expect_coverage("locks in frames and a window", PROFILES, plan);
}

static assay means_of(size_t events)
{
    assay plan = slip_bond;
    plan.count = plan.load_steps = 6;
    plan.per_mean = events;
    plan.watch = INFINITY;
    return plan;
}

Test(coverage, means)
{
    expect_coverage("means of 4", PROFILES, means_of(4));
    assay plan = means_of(60);
    plan.uncounted = true;
    expect_coverage("means of 60 with no count", PROFILES, plan);
}

Test(coverage, means_in_frames_and_a_window)
{
    assay plan = means_of(30);
    plan.frame_time = 0.04;
    plan.max_time = 0.8;
    expect_coverage("means in frames and a window", PROFILES, plan);
}

Test(coverage, draws_of_means)
{
    expect_coverage("draws of means", PLAIN_DRAWS, means_of(30));
}

Test(coverage, clusters_of_means)
{
    assay plan = means_of(10);
    plan.load_steps = 3;
    plan.molecules = 10;
    plan.count = 30;
    plan.heterogeneity = 0.4;
    expect_coverage("clusters of means", CLUSTERS, plan);
}
