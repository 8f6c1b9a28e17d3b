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
    for (int trial = 0; trial < 2 * TRIAL_LOADS; trial++) {
        const double pull = trial % 2 ? trial_load(trial / 2) : -trial_load(trial / 2);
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
