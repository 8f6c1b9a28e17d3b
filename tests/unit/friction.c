/* The friction theory, and the routine that follows a velocity. */
#include "theory/friction.h"
#include "model/rates.h"
#include "support.h"
#include "theory/friction_velocity.h"
#include "theory/meanfield.h"
#include "theory/path.h"
#include "theory/ratchet.h"

static fd_motion follow(const fd_model *model, double (*at)(const fd_model *, double), double start,
                        double t)
{
    fd_path path;
    fd_motion motion;
    cr_assert_eq(fd_path_open(&path, (fd_velocity){model, at, .lowest = -INFINITY}, start), FD_OK);
    cr_assert_eq(fd_path_at(&path, t, &motion), FD_OK);
    fd_path_free(&path);
    return motion;
}

static double papers_velocity(const fd_model *model, double overlap)
{
    return (fd_steady_overlap(model) - overlap) / fd_glassy_time(model, overlap);
}

Test(path, meets_the_closed_form_of_the_papers_mean_field)
{
    static const char *const models[] = {"epsilon=2", "epsilon=7", "epsilon=15",
                                         "epsilon=9 k_tether=1"};
    for (size_t i = 0; i < FD_COUNT(models); i++) {
        const fd_model model = model_with(models[i]);
        for (int power = -8; power < 100; power += 1 + power / 9) {
            double exact[FD_MF_COUNT];
            cr_assert_eq(fd_meanfield_solve(&model, pow(10, power), FD_SOLVER_EI, exact), FD_OK);
            const fd_motion motion = follow(&model, papers_velocity, 0, pow(10, power));
            expect_relative(motion.overlap, exact[FD_MF_OVERLAP], 1e-3);
            if (exact[FD_MF_OVERLAP] < 0.99 * exact[FD_MF_OVERLAP_SS])
                expect_relative(motion.speed, papers_velocity(&model, exact[FD_MF_OVERLAP]), 0.01);
        }
        expect_relative(follow(&model, papers_velocity, 0, INFINITY).overlap,
                        fd_steady_overlap(&model), 1e-6);
    }
}

/* It has zeros at 300 - step and 300 + step. */
static double dipping_velocity(const fd_model *model, double overlap)
{
    return (overlap - 300) * (overlap - 300) - model->step * model->step;
}

static double steady_velocity(const fd_model *model, double overlap)
{
    (void)overlap;
    return model->v_walk;
}

Test(path, stops_at_the_first_zero_or_at_the_ends)
{
    const fd_model narrow = model_with("step=6"), narrower = model_with("step=2");
    expect_near(follow(&narrow, dipping_velocity, 0, INFINITY).overlap, 294, 1e-4);
    expect_near(follow(&narrower, dipping_velocity, 0, 1e3).overlap, 298, 1e-4);
    /* From between the zeros it falls, by a hyperbolic tangent. */
    expect_near(follow(&narrow, dipping_velocity, 300, 0.1).overlap, 300 - 6 * tanh(0.6), 1e-3);
    expect_relative(follow(&narrow, steady_velocity, 0, 150).overlap, 1500, 1e-4);
    const fd_motion ended = follow(&narrow, steady_velocity, 0, 210);
    expect_near(ended.overlap, 2000, 1e-9);
    expect_near(ended.speed, 0, 1e-9);
}

/* The formulas of the manual, spelt out, for a pair with at most a few dozen sites. */
static double plain_mobility(const fd_model *m, double s, double load, double k, double *p0)
{
    double weight = 1, all = 1, creep = 0;
    for (int n = 1; n <= ceil(s); n++) {
        const double off =
            m->k_off * exp(load * m->x_slip / m->kT / (m->slip == FD_SLIP_SITES ? fmax(s, n) : n));
        weight *= m->k_on * (s - n + 1) / (n * off);
        all += weight;
        creep += weight / (m->eta / 2 + (n * m->k_link + k / 2) / off);
    }
    *p0 = 1 / all;
    return 2 * *p0 / (m->eta + pow(1 - *p0, 2) * k / (m->k_on * s)) + creep / all;
}

/* By Euler's method, whose error is of the order of its step. */
static double plain_velocity(const fd_model *m, double overlap, double dt)
{
    const double s = overlap / m->spacing - 0.5, tension = (m->preload + m->k_tether * overlap) / 2;
    const double drive = m->kT * log(1 + m->odds) / m->spacing - tension;
    double pull = 0, moved = 0, survival = 1, life = 0, gain = 0, loose = 0, p0;
    while (survival > 1e-6) {
        const double k = fd_motor_stiffness(m, m->stiffness == FD_STIFFNESS_LOAD ? pull : 0);
        const double load =
            fabs(m->loading == FD_LOADING_SUM ? pull + fabs(tension) : pull - tension);
        const double slide = plain_mobility(m, s, load, m->k_tether + 2 * k, &p0) *
                             (pull + drive - m->k_tether * moved / 2);
        const double lost = survival * fd_detach_rate(m, pull) * dt;
        life += survival * dt;
        gain += slide * survival * dt;
        loose += lost * p0;
        survival -= lost;
        moved += slide * dt;
        pull += k * (m->step * fd_step_rate(m, pull) - slide) * dt;
    }
    const double idle = plain_mobility(m, s, fabs(tension), m->k_tether, &p0);
    const double recoil = idle / (m->attach + idle * m->k_tether / 2) +
                          2 * (loose - p0) / (m->eta * (m->k_on * s + m->attach) + m->k_tether);
    return (gain + drive * recoil) / (life + 1 / m->attach);
}

Test(friction, follows_its_formulas_for_every_variant_of_the_model)
{
    static const char *const models[] = {
        "motor=1 epsilon=6 loading=balance k_tether=0.1", "motor=1 epsilon=6 slip=sites preload=-2",
        "motor=1 epsilon=8 stiffness=load", "motor=1 epsilon=7 stiffness=all k_link=0.5 preload=9",
        "motor=1 epsilon=3 eta=0.01"};
    for (size_t i = 0; i < FD_COUNT(models); i++) {
        const fd_model model = model_with(models[i]);
        const double extrapolated =
            2 * plain_velocity(&model, 62, 1e-3) - plain_velocity(&model, 62, 2e-3);
        expect_relative(fd_friction_velocity(&model, 62), extrapolated, 5e-4);
    }
}

/* Where the lock is deep, the motor's sign does not depend on how deep. */
Test(friction, finds_a_zero_where_the_velocity_is_too_small_for_a_double)
{
    fd_friction_row rows[2];
    for (int i = 0; i < 2; i++) {
        const fd_model model =
            model_with(i ? "epsilon=40 k_tether=0.05" : "epsilon=40 k_tether=0.02");
        cr_assert_eq(fd_friction_solve(&model, &(double){INFINITY}, 1, &rows[i]), FD_OK);
        expect_relative(rows[i].column[FD_FRICTION_FORCE], 2 * 4.1 * log1p(model.odds) / 10, 1e-5);
    }
    const fd_model active = model_with("motor=1 epsilon=30 k_tether=0.05 x_slip=0 x_catch=0");
    cr_assert_eq(fd_friction_solve(&active, &(double){INFINITY}, 1, rows), FD_OK);
    cr_expect_eq(fabs(fd_friction_velocity(&active, rows->column[FD_FRICTION_OVERLAP] - 1)),
                 DBL_MIN);

    /* There a step of the motor is never lost, and the drive balances the mean pull. */
    double pull = 0, mean_pull = 0, survival = 1;
    const double dt = 1e-4;
    while (survival > 1e-8) {
        mean_pull += pull * survival * dt / (1 / active.detach0 + 1 / active.attach);
        pull += 0.25 * 20 * (24 - pull) / (24 + pull / 0.2) * dt;
        survival *= 1 - active.detach0 * dt;
    }
    expect_relative(rows->column[FD_FRICTION_FORCE],
                    2 * (4.1 * log1p(active.odds) / 10 + mean_pull), 0.01);
}

Test(friction, relaxes_as_a_free_pair_after_a_washout)
{
    const fd_model model =
        model_with("motor=1 epsilon=6 t1=50 motor_at_t1=0 v_solution_at_t1=inf preload_at_t1=1");
    const fd_model unchanged = model_with("motor=1 epsilon=6");
    const double times[] = {50.2, INFINITY, 50, 20};
    fd_friction_row rows[FD_COUNT(times)], plain[2];
    cr_assert_eq(fd_friction_solve(&model, times, FD_COUNT(times), rows), FD_OK);
    cr_assert_eq(fd_friction_solve(&unchanged, times + 2, 2, plain), FD_OK);
    const double held = plain[0].column[FD_FRICTION_OVERLAP];
    expect_relative(rows[0].column[FD_FRICTION_OVERLAP], -100 + (held + 100) * exp(-2), 1e-5);
    expect_relative(rows[0].column[FD_FRICTION_SPEED], -10 * (held + 100) * exp(-2), 1e-5);
    expect_relative(rows[1].column[FD_FRICTION_OVERLAP], -100, 1e-6);
    expect_relative(rows[2].column[FD_FRICTION_FORCE], 1 + held / 100, 1e-12);
    expect_near(rows[3].column[FD_FRICTION_OVERLAP], plain[1].column[FD_FRICTION_OVERLAP], 0);
}

Test(friction, follows_appendix_c_from_site_to_site)
{
    static const char *const models[] = {"motor=1 epsilon=7", "motor=1 epsilon=5 k_off=1",
                                         "motor=1 epsilon=6", "motor=1 epsilon=7.25 k_off=0.1",
                                         "motor=1 epsilon=9 overlap0=28 spacing=7"};
    for (size_t i = 0; i < FD_COUNT(models); i++) {
        const fd_model model = model_with(models[i]);
        double overlap = fmax(model.overlap0, model.spacing), cycle[FD_PRED_COUNT];
        for (double time_left = 200; time_left > 0;) {
            cr_assert_eq(fd_ratchet_solve(&model, overlap, cycle), FD_OK);
            const double speed = cycle[FD_PRED_V_EFF];
            overlap += fmin(model.spacing, fmax(speed, 0) * time_left);
            time_left = speed > 0 ? time_left - model.spacing / speed : 0;
        }
        double results[FD_PRED_PATH_COUNT];
        cr_assert_eq(fd_ratchet_follow(&model, &(double){200}, 1, &results), FD_OK);
        expect_relative(results[FD_PRED_OVERLAP], overlap, 2e-5);
        expect_relative(results[FD_PRED_FORCE], model.k_tether * (overlap - model.overlap0), 1e-3);
    }
}
