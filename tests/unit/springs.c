/* Cross-linkers that are springs: against closed forms, the rigid model, and a plain sampler. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include "model/changes.h"
#include "support.h"

enum { RUNS = 2000, CELLS = 4000, MOST_SITES = 8 };

/* The steady law for motor=0 x_slip=0, on cells of 0.2 nm from -300 nm. */
typedef struct {
    double below[CELLS + 1]; /* the probability of an overlap below each cell */
    double overlap, linkers; /* means */
} steady_law;

static const double lowest = -300, cell = 0.2;

static void find_steady_law(steady_law *law, const fd_model *m)
{
    law->below[0] = law->overlap = law->linkers = 0;
    for (int j = 0; j < CELLS; j++) {
        const double l = lowest + (j + 0.5) * cell, x = l - m->overlap0;
        double weight = exp(-(m->preload * x / 2 + m->k_tether * x * x / 4) / m->kT), linkers = 0;
        for (int i = 1; i * m->spacing <= m->length; i++) {
            const double odds =
                m->odds * gsl_cdf_gaussian_P(l - i * m->spacing, sqrt(m->kT / m->k_link));
            weight *= 1 + odds;
            linkers += odds / (1 + odds);
        }
        law->below[j + 1] = law->below[j] + weight;
        law->overlap += weight * l;
        law->linkers += weight * linkers;
    }
    law->overlap /= law->below[CELLS];
    law->linkers /= law->below[CELLS];
    for (int j = 0; j <= CELLS; j++)
        law->below[j] /= law->below[CELLS];
}

static void expect_steady_law(const char *settings, double t)
{
    static steady_law law;
    static double shares[RUNS];
    const fd_model model = model_with(settings);
    find_steady_law(&law, &model);
    fd_moments overlap = {0}, linkers = {0};
    for (uint64_t run = 0; run < RUNS; run++) {
        const fd_snapshot at = sample_at(start_run(&model, run + 1, t), t);
        const double place = (at.overlap - lowest) / cell, part = place - floor(place);
        cr_assert(place > 0 && place < CELLS, "%s", settings);
        shares[run] = (1 - part) * law.below[(int)place] + part * law.below[(int)place + 1];
        fd_moments_add(&overlap, at.overlap);
        fd_moments_add(&linkers, at.linkers);
    }
    cr_expect_gt(uniform_p(shares, RUNS), LEAST_P, "%s", settings);
    expect_mean(&overlap, law.overlap);
    expect_mean(&linkers, law.linkers);
}

Test(springs, reach_the_steady_law)
{
    static steady_law law;
    const fd_model model = model_with("epsilon=6 k_link=0.05");
    find_steady_law(&law, &model);
    expect_near(law.overlap, 45.242, 1e-3); /* as forcedipole(7) has it */
    expect_near(law.linkers, 2.1712, 1e-4);
    expect_steady_law("x_slip=0 epsilon=6 k_link=0.05", 8);
    expect_steady_law("x_slip=0 epsilon=7 k_link=0.3 k_tether=0.1 overlap0=40 preload=2", 4);
}

/* Nearly every bind here comes from the tail of the strain. */
Test(springs, reach_the_steady_law_of_strong_cross_linkers)
{
    expect_steady_law("x_slip=0 epsilon=11 k_link=1 k_tether=0.5", 1.5);
    expect_steady_law("x_slip=0 epsilon=17 k_link=1 k_tether=2 length=10 eta=0.1", 1);
}

Test(springs, reach_the_steady_law_if_very_stiff_or_soft)
{
    expect_steady_law("x_slip=0 epsilon=6.5 k_link=1e12 k_tether=0.05 overlap0=15 length=30", 4);
    expect_steady_law("x_slip=0 epsilon=7 k_link=1e-3 length=200", 1.5);
    expect_steady_law("x_slip=0 epsilon=7 k_link=1e-12 length=50", 1.5);
}

enum { MEANS = 4 };

typedef struct {
    double overlaps[RUNS];
    fd_moments means[MEANS];
} ensemble;

static void add_run(ensemble *all, uint64_t run, fd_snapshot at)
{
    const double values[MEANS] = {at.overlap, at.linkers, at.motor_pull, at.work};
    all->overlaps[run] = at.overlap;
    for (int i = 0; i < MEANS; i++)
        fd_moments_add(&all->means[i], values[i]);
}

static void simulate(ensemble *all, const fd_model *model, double t)
{
    *all = (ensemble){.overlaps = {0}};
    for (uint64_t run = 0; run < RUNS; run++)
        add_run(all, run, sample_at(start_run(model, run + 1, t), t));
}

static void expect_same_distribution(ensemble *a, ensemble *b)
{
    cr_expect_gt(same_law_p(a->overlaps, RUNS, b->overlaps, RUNS), LEAST_P);
    for (int i = 0; i < MEANS; i++)
        expect_near(fd_moments_mean(&a->means[i]), fd_moments_mean(&b->means[i]),
                    4 * hypot(fd_moments_sem(&a->means[i]), fd_moments_sem(&b->means[i])));
}

Test(springs, approach_the_rigid_model_as_they_stiffen)
{
    static ensemble rigid, springs;
    fd_model model = model_with("motor=1 epsilon=8 v_walk=40");
    simulate(&rigid, &model, 3);
    const double stiffnesses[] = {0.1, 1, 1e9};
    double excess = INFINITY;
    for (size_t i = 0; i < FD_COUNT(stiffnesses); i++) {
        model.k_link = stiffnesses[i];
        simulate(&springs, &model, 3);
        const double softer = excess;
        excess = fd_moments_mean(&springs.means[0]) - fd_moments_mean(&rigid.means[0]);
        cr_expect_lt(excess, softer - 6 * fd_moments_sem(&rigid.means[0]));
    }
    expect_same_distribution(&springs, &rigid);
}

/* The plain sampler. It has no window: every site tries to bind at k_on and to unbind at its rate
 * under the greatest load, and the motor tries each of its reactions at its greatest rate. */
typedef struct {
    double t, overlap, motor_rest, motor_stiffness, work;
    double rests[MOST_SITES]; /* nan for an empty site */
    int linkers;
} plain_pair;

static const double greatest_load = 20;

static void plain_move(plain_pair *p, const fd_model *m, double time)
{
    double k = m->k_tether + 2 * p->motor_stiffness;
    double force = m->k_tether * m->overlap0 - m->preload + 2 * p->motor_stiffness * p->motor_rest;
    for (int i = 0; i < MOST_SITES; i++)
        if (!isnan(p->rests[i])) {
            k += 2 * m->k_link;
            force += 2 * m->k_link * p->rests[i];
        }
    const double kept = exp(-k * time / m->eta);
    p->overlap = force / k + (p->overlap - force / k) * kept +
                 gsl_ran_gaussian_ziggurat(test_rng(), sqrt(2 * m->kT / k * (1 - kept * kept)));
    p->t += time;
}

static void plain_site(plain_pair *p, const fd_model *m, int i, double pick)
{
    if (isnan(p->rests[i]) && pick < m->k_on) {
        const double rest = p->overlap + gsl_ran_gaussian(test_rng(), sqrt(m->kT / m->k_link));
        if (i < fd_sites(m, rest)) {
            p->rests[i] = rest;
            p->linkers++;
        }
    } else if (!isnan(p->rests[i])) {
        const double pull = p->motor_stiffness * (p->motor_rest - p->overlap);
        const double load = fd_load(m, p->overlap, pull);
        if (load > greatest_load)
            cr_assert_fail("a load of %g pN", load);
        if (pick * p->linkers < fd_unbind_rate(m, p->linkers, fd_sites(m, p->overlap), load)) {
            p->rests[i] = NAN;
            p->linkers--;
        }
    }
}

static void plain_motor(plain_pair *p, const fd_model *m, double pick)
{
    const double stretch = p->motor_rest - p->overlap, pull = p->motor_stiffness * stretch;
    if (p->motor_stiffness == 0) {
        p->motor_rest = p->overlap;
        p->motor_stiffness = pick < m->motor * m->attach ? fd_motor_stiffness(m, 0) : 0;
    } else if (pick < fd_detach_rate(m, pull)) {
        p->motor_stiffness = 0;
    } else if (pick < fd_detach_rate(m, pull) + fd_step_rate(m, pull)) {
        p->motor_rest = fmin(p->motor_rest + m->step, m->length);
        p->work +=
            (p->motor_stiffness * gsl_pow_2(p->motor_rest - p->overlap) - pull * stretch) / 2;
    }
}

static void plain_run(plain_pair *p, const fd_model *m, double end)
{
    const double each = fmax(fmax(m->k_on, fd_unbind_rate(m, 1, 1, greatest_load)),
                             m->attach + m->detach0 + fd_unloaded_step_rate(m));
    for (;;) {
        const double wait = gsl_ran_exponential(test_rng(), 1 / (each * (MOST_SITES + 1)));
        if (p->t + wait > end)
            break;
        plain_move(p, m, wait);
        const int i = (int)gsl_rng_uniform_int(test_rng(), MOST_SITES + 1);
        if (i < MOST_SITES)
            plain_site(p, m, i, each * gsl_rng_uniform(test_rng()));
        else
            plain_motor(p, m, each * gsl_rng_uniform(test_rng()));
    }
    plain_move(p, m, end - p->t);
}

Test(springs, have_the_distribution_of_a_plain_sampler_through_a_change)
{
    static const char *const points[] = {
        "motor=1 epsilon=8 k_link=1 k_tether=0.1 v_walk=40 k_off=4 t1=1 preload_at_t1=3",
        "motor=1 epsilon=7 k_link=0.1 loading=balance slip=sites overlap0=30 preload=-2 "
        "k_tether=0.2 k_off=3 x_slip=0.7 t1=1.2 k_off_at_t1=1",
        "epsilon=10 k_link=0.02 eta=0.05 k_off=1 x_slip=1 k_tether=0.1 t1=1 v_solution_at_t1=inf",
        "epsilon=9 k_link=8 overlap0=25 k_off=2 t1=0.5 epsilon_at_t1=5 motor_at_t1=1 kT_at_t1=6",
    };
    static ensemble ours, plain;
    for (size_t point = 0; point < FD_COUNT(points); point++) {
        fd_model model = model_with(points[point]), then;
        model.length = MOST_SITES * model.spacing;
        fd_model_at(&model, INFINITY, &then);
        simulate(&ours, &model, 1.6);
        plain = (ensemble){.overlaps = {0}};
        for (uint64_t run = 0; run < RUNS; run++) {
            plain_pair p = {.overlap = model.overlap0};
            for (int i = 0; i < MOST_SITES; i++)
                p.rests[i] = NAN;
            plain_run(&p, &model, fd_change_time(&model, 1));
            plain_run(&p, &then, 1.6);
            add_run(&plain, run,
                    (fd_snapshot){.overlap = p.overlap,
                                  .linkers = p.linkers,
                                  .motor_pull = p.motor_stiffness * (p.motor_rest - p.overlap),
                                  .work = p.work});
        }
        expect_same_distribution(&ours, &plain);
    }
}

/* Ten springs bind for good. Samples a relaxation time apart differ as the bridge should have it.
 */
Test(springs, quiver_between_events_as_their_stiffness_allows)
{
    const fd_model model = model_with("k_link=2 epsilon=30 k_off=1e-7 overlap0=100 length=100");
    const double k = model.k_tether + 2 * 10 * model.k_link, step = model.eta / k;
    fd_trajectory *trajectory = start_run(&model, 1, 3);
    fd_moments squares = {0};
    for (int i = 0; i < RUNS; i++) {
        const fd_snapshot before = sample_at(trajectory, 1 + 30 * i * step);
        const fd_snapshot after = sample_at(trajectory, 1 + (30 * i + 1) * step);
        cr_assert_eq(after.linkers, 10);
        fd_moments_add(&squares, gsl_pow_2(after.overlap - before.overlap));
    }
    expect_mean(&squares, 2 * (2 * model.kT / k) * (1 - exp(-1)));
}

Test(springs, run_the_same_wherever_they_are_sampled)
{
    const fd_model model = model_with("motor=1 k_link=0.5 t1=2 preload_at_t1=1");
    const fd_model other = model_with("epsilon=12 k_link=0.01 length=3000");
    for (uint64_t run = 1; run <= 10; run++) {
        const fd_snapshot alone = sample_at(start_run(&model, run, 5), 5);
        sample_at(start_run(&other, run, 0.1), 0.1); /* leaves cross-linkers behind */
        fd_trajectory *trajectory = start_run(&model, run, 5);
        for (int i = 0; i < 500; i++)
            sample_at(trajectory, i / 100.0);
        const fd_snapshot sampled = sample_at(trajectory, 5);
        cr_expect(sampled.overlap == alone.overlap && sampled.linkers == alone.linkers &&
                  sampled.work == alone.work);
    }
}

Test(springs, are_in_the_public_interface)
{
    fd_model model = model_with("motor=1 k_link=0.5");
    fd_result *result = fd_result_alloc();
    const double t = 3;
    cr_assert_eq(fd_simulate(&model, 7, &t, 1, 0, result), FD_OK);
    double overlap;
    cr_assert_eq(fd_result_get(result, 0, "overlap", &overlap), FD_OK);
    cr_expect_eq(overlap, sample_at(start_run(&model, 7, t), t).overlap);
    model.method = FD_METHOD_FROZEN;
    cr_expect_eq(fd_simulate(&model, 7, &t, 1, 0, result), FD_ESPRINGS);
    fd_result_free(result);
}
