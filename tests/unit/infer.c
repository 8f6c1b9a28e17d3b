/* The fits far from the defaults, and the power of their tests. */
#include "assay.h"
#include "infer/heterogeneity.h"
#include "infer/likelihood.h"
#include "support.h"

/* The best fit is at least as likely as the truth, and a sound one not by much. */
static void expect_to_find(const assay *plan)
{
    fd_sample sample = assay_run(plan);
    const fd_inference inference = assay_fit(plan, &sample);
    const fd_model truth = model_with(plan->truth);
    fd_mixtures mixtures;
    cr_assert_eq(fd_mixtures_init(&mixtures, sample.most_sites), FD_OK);
    const double gain = inference.best.loglik - fd_log_likelihood(&sample, &truth, &mixtures);
    cr_expect(gain > -1e-3 && gain < 16, "%s: the fit gains %g", plan->truth, gain);

    /* No profile can lie lower at the true value than the truth itself does. */
    for (size_t i = 0; gain < 1.9 && i < inference.problem.count; i++) {
        const fd_finding found = fd_inference_finding(&inference, i);
        const double value = fd_model_load(&truth, inference.problem.unknowns[i].parameter);
        cr_expect(interval_holds(&found, value), "%s: %s is %g to %g", plan->truth, plan->fitted[i],
                  found.limit[0], found.limit[1]);
    }
    fd_mixtures_free(&mixtures);
    fd_sample_free(&sample);
}

enum { TRIALS = 30 };

Test(infer, locks_far_from_the_defaults)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        const double k_off = log_uniform(1e-5, 1e5), x_slip = log_uniform(0.01, 10);
        char truth[100];
        snprintf(truth, sizeof truth, "k_off=%g x_slip=%g epsilon=%g", k_off, x_slip,
                 log_uniform(3, 10));
        expect_to_find(&(assay){.law = FD_LAW_SLIP,
                                .truth = truth,
                                .fitted = {"k_off", "x_slip", "epsilon"},
                                .count = (size_t)log_uniform(30, 500),
                                .greatest_load = log_uniform(2, 20) / x_slip,
                                .load_steps = 4,
                                .most_sites = 2 + trial % 5,
                                .dead_time = trial % 2 * 0.01 / k_off,
                                .watch = 10 / k_off});
    }
}

Test(infer, catch_bonds_far_from_the_defaults)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        const double head_off = log_uniform(1e-3, 1e4);
        char truth[100];
        snprintf(truth, sizeof truth, "head_off=%g head_on=%g x_catch=%g heads=%d catch_floor=%g",
                 head_off, head_off * log_uniform(0.01, 1), log_uniform(0.1, 20), 1 + trial,
                 trial % 3 * 0.05);
        expect_to_find(&(assay){.law = FD_LAW_CATCH,
                                .truth = truth,
                                .fitted = {"head_off", "x_catch"},
                                .count = (size_t)log_uniform(15, 500),
                                .greatest_load = log_uniform(1, 100),
                                .watch = INFINITY});
    }
}

Test(infer, speeds_far_from_the_defaults)
{
    for (int trial = 0; trial < 3 * TRIALS; trial++) {
        const double v_walk = log_uniform(0.01, 1e5), f_stall = log_uniform(0.1, 1e4);
        char truth[100];
        snprintf(truth, sizeof truth, "v_walk=%g f_stall=%g alpha=%g", v_walk, f_stall,
                 log_uniform(0.01, 30));
        expect_to_find(&(assay){.law = FD_LAW_HILL,
                                .truth = truth,
                                .fitted = {"v_walk", "f_stall", "alpha"},
                                .count = (size_t)log_uniform(10, 100),
                                .greatest_load = f_stall * log_uniform(0.2, 3),
                                .noise = v_walk * log_uniform(1e-6, 0.3),
                                .with_sem = trial % 2});
    }
}

/* The p-value of one experiment, when it is fitted as if it were another. */
static double p_of_mistaken(const assay *plan, const assay *taken_for)
{
    fd_sample sample = assay_run(plan);
    sample.law = taken_for->law;
    const double p = assay_fit(taken_for, &sample).p;
    fd_sample_free(&sample);
    return p;
}

Test(infer, a_wrong_law_is_found_out)
{
    const assay bonds = {.law = FD_LAW_SLIP,
                         .truth = "",
                         .fitted = {"k_off", "x_slip"},
                         .count = 400,
                         .greatest_load = 20,
                         .watch = INFINITY};
    assay other = bonds;
    other.molecules = other.count;
    other.heterogeneity = 0.8;
    cr_expect_lt(p_of_mistaken(&other, &bonds), 1e-4, "a broad mixture passes for one rate");

    other = bonds;
    other.law = FD_LAW_CATCH;
    cr_expect_lt(p_of_mistaken(&other, &bonds), 1e-4, "a catch bond passes for a slip bond");

    other = bonds;
    other.molecules = other.count;
    other.heterogeneity = 0.8;
    other.frame_time = 0.01;
    other.max_time = 1;
    cr_expect_lt(p_of_mistaken(&other, &bonds), 1e-4,
                 "a broad mixture passes in frames and a window");

    other = bonds;
    other.count = other.load_steps = other.molecules = 12;
    other.per_mean = 100;
    other.heterogeneity = 0.4;
    cr_expect_lt(p_of_mistaken(&other, &bonds), 1e-4, "means that stray from the law pass");

    assay speeds = {.law = FD_LAW_HILL,
                    .truth = "alpha=1",
                    .fitted = {"v_walk", "f_stall"},
                    .count = 120,
                    .greatest_load = 24,
                    .noise = 0.2};
    for (int with_sem = 0; with_sem < 2; with_sem++) {
        speeds.with_sem = with_sem;
        other = speeds;
        other.truth = "alpha=0.2";
        cr_expect_lt(p_of_mistaken(&other, &speeds), 1e-4, "a wrong curvature passes");
    }
}

static double p_of_labels(const assay *plan)
{
    fd_sample sample = assay_run(plan);
    const fd_inference inference = assay_fit(plan, &sample);
    fd_heterogeneity found;
    cr_assert_eq(fd_heterogeneity_of(&inference, 0, plan->molecules, &found), FD_OK);
    fd_sample_free(&sample);
    return found.p;
}

Test(infer, molecules_are_said_to_differ_only_if_they_do)
{
    assay plan = {.law = FD_LAW_SLIP,
                  .truth = "",
                  .fitted = {"k_off", "x_slip"},
                  .count = 200,
                  .greatest_load = 20,
                  .load_steps = 4,
                  .watch = 0.2,
                  .molecules = 20};
    double p[300];
    for (size_t i = 0; i < FD_COUNT(p); i++)
        p[i] = p_of_labels(&plan);
    cr_expect_gt(uniform_p(p, FD_COUNT(p)), LEAST_P);
    plan.heterogeneity = 1;
    cr_expect_lt(p_of_labels(&plan), 1e-4);

    assay filmed = plan;
    filmed.frame_time = 0.02;
    filmed.max_time = 0.5;
    cr_expect_lt(p_of_labels(&filmed), 1e-3);
    filmed.heterogeneity = 0;
    cr_expect_gt(p_of_labels(&filmed), LEAST_P);

    plan.law = FD_LAW_HILL;
    plan.fitted[0] = "v_walk";
    plan.fitted[1] = "f_stall";
    plan.noise = 1;
    cr_expect_lt(p_of_labels(&plan), 1e-4);
    plan.heterogeneity = 0;
    cr_expect_gt(p_of_labels(&plan), LEAST_P);
}
