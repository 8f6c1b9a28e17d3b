/* What follows from the laws of rates.h. Their properties are not taken on trust: each is tried at
 * a range of loads, so that an edited law cannot leave a shortcut silently wrong. */
#include "model/rates.h"

#include <gsl/gsl_sf_psi.h>

/* The trial loads rise by factors of 2 from 1/16 pN to 512 pN. */
enum { TRIAL_LOADS = 14 };
static const double least_trial_load = 0.0625;

/* Two ways to compute one value may differ by this share. */
static const double rounding = 1e-9;

/* fd_exp stops growing here. */
static const double largest_exponent = 700;

static double trial_load(int trial)
{
    return least_trial_load * (1 << trial);
}

/* The same loads with each sign in turn. */
enum { TRIALS = 2 * TRIAL_LOADS };

static double signed_trial_load(int trial)
{
    return trial % 2 ? trial_load(trial / 2) : -trial_load(trial / 2);
}

/* A nan is no evidence against a law: it comes from parameters that are refused for their size. */
static bool exceeds(double value, double bound)
{
    return value > bound * (1 + rounding);
}

static bool differ(double a, double b)
{
    return exceeds(a, b) || exceeds(b, a);
}

double fd_log_unbind_rate(const fd_model *model, int bound, int sites, double load)
{
    const double exponent = fd_slip_exponent(model, bound, sites, load);
    const double rate = fd_unbind_rate(model, bound, sites, load);
    if (isnormal(rate) && fabs(exponent) < largest_exponent)
        return log(rate);
    return log(model->k_off) + log(bound) + exponent; /* so far out, no other term counts */
}

bool fd_unloaded_rates_hold(const fd_model *model)
{
    return !differ(fd_unbind_rate(model, 1, 1, 0), model->k_off) &&
           !differ(fd_detach_rate(model, 0), model->detach0);
}

bool fd_motor_bounds_hold(const fd_model *model)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        const double pull = signed_trial_load(trial);
        if (exceeds(fd_detach_rate(model, pull), fd_most_detach_rate(model)) ||
            exceeds(fd_step_rate(model, pull), fd_unloaded_step_rate(model)))
            return false;
    }
    return !(fd_step_rate(model, model->f_stall) > 0);
}

bool fd_is_slip_bond(const fd_model *model)
{
    const int sites = 5;
    for (int trial = 0; trial < TRIAL_LOADS; trial++) {
        const int bound = 1 + trial % 3;
        const double load = trial_load(trial);
        const double exponent = fd_slip_exponent(model, 1, 1, 1) * load /
                                (model->slip == FD_SLIP_BOUND ? bound : sites);
        const double unloaded = fd_unbind_rate(model, 1, 1, 0) * bound;
        if (exponent < 0 ||
            differ(fd_unbind_rate(model, bound, sites, load), unloaded * fd_exp(exponent)))
            return false;
    }
    return true;
}

bool fd_binding_is_linear(const fd_model *model)
{
    const int all = fd_sites(model, model->length);
    return !differ(fd_bind_rate(model, 0, 1), model->k_on) &&
           !differ(fd_bind_rate(model, 0, 2), 2 * model->k_on) &&
           !differ(fd_bind_rate(model, 0, all), all * model->k_on);
}

/* Whether two sums of terms up to this size agree. */
static bool agree(double a, double b, double size)
{
    return !(fabs(a - b) > rounding * size);
}

bool fd_tether_is_linear(const fd_model *model)
{
    const double at_start = fd_force(model, model->overlap0);
    const double size = fabs(at_start) + model->k_tether * model->overlap0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const double rise = signed_trial_load(trial);
        const double force = fd_force(model, model->overlap0 + rise / model->k_tether);
        if (!agree(force, at_start + rise, size + fabs(rise)))
            return false;
    }
    return true;
}

bool fd_load_is_linear(const fd_model *model)
{
    const double relaxed = fd_relaxed_overlap(model);
    for (int trial = 0; trial < TRIALS; trial++) {
        const double force = signed_trial_load(trial), pull = signed_trial_load(trial / 2);
        const double far = relaxed + force / model->k_tether, midway = (relaxed + far) / 2;
        const double size = fabs(force) + fabs(pull) + model->k_tether * fabs(relaxed);
        const double load = fd_signed_load(model, far, pull);
        const double mean = (fd_signed_load(model, relaxed, -pull) + load) / 2;
        if (!agree(fd_signed_load(model, midway, 0), mean, size) ||
            !agree(fd_load(model, far, pull), fabs(load), size))
            return false;
    }
    return true;
}

bool fd_load_slows_motor(const fd_model *model)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        const double pull = signed_trial_load(trial);
        const double less = trial < 2 ? 0 : pull / 2;
        if (exceeds(fd_detach_rate(model, pull), fd_detach_rate(model, less)) ||
            exceeds(fd_step_rate(model, pull), fd_step_rate(model, less)))
            return false;
    }
    return true;
}

double fd_slip_exponent_sum(const fd_model *model, int bound, int sites, double load)
{
    /* The digamma function gives 1 + 1/2 + ... + 1/bound. */
    const double shares =
        model->slip == FD_SLIP_BOUND ? gsl_sf_psi_int(bound + 1) + M_EULER : bound;
    return fd_slip_exponent(model, 1, sites, load) * shares;
}

double fd_slip_swing(const fd_model *model, int sites, double load)
{
    return fd_slip_exponent(model, 1, 1, load) * (1 + log(sites));
}
