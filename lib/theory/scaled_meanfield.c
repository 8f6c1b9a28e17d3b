/* Two independent solutions of dw/dtau = exp(-z0 (1 - exp(-w))), from w = 0. Its integral is
 *     tau = exp(z0) (E1(z0 exp(-w)) - E1(z0))
 * with the exponential integral E1 (Abramowitz and Stegun, 5.1.1), and Brent's method inverts
 * that. The other route is GSL's Runge-Kutta integrator of Prince and Dormand. */
#include "theory/scaled_meanfield.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_sf_expint.h>

#include "base/logarithms.h"
#include "theory/root.h"

/* After this many e-folds, the distance to l_ss is lost in rounding. */
static const double last_fold = 40;

/* While tau (1 + z0) is under exp(linear), w is tau to the last bit. */
static const double linear = -40;

/* u: the logarithm of the factor by which the cross-linkers have slowed the pair. */
static double arrest(double z0, double folds)
{
    return -z0 * expm1(-folds);
}

static double slowness(double folds, void *z0)
{
    return exp(arrest(*(const double *)z0, folds));
}

/* exp(z) E1(z) */
static double scaled_e1(double z)
{
    return z < 1e17 ? gsl_sf_expint_E1_scaled(z) : 1 / z;
}

static double log_tau_after(double z0, double folds)
{
    const double u = arrest(z0, folds);
    if (u < 1 && folds < 1) {
        /* Early: the two E1 nearly cancel, but the integral between them is smooth, and one
         * Gauss-Kronrod rule gives every digit. */
        const gsl_function integrand = {slowness, &z0};
        double tau, error, absolute, deviation;
        gsl_integration_qk15(&integrand, 0, folds, &tau, &error, &absolute, &deviation);
        return log(tau);
    }
    /* Later: exp(z0) (E1(z) - E1(z0)) with exp(u) taken out, since it overflows. */
    return u + log(scaled_e1(z0 * exp(-folds)) - exp(-u) * scaled_e1(z0));
}

typedef struct {
    double z0, log_tau;
} target;

static double mismatch(double log_folds, void *context)
{
    const target *goal = context;
    return log_tau_after(goal->z0, exp(log_folds)) - goal->log_tau;
}

fd_status fd_folds_by_ei(double z0, double log_tau, double *folds)
{
    *folds = exp(log_tau);
    if (z0 < exp(linear) || log_tau + log1p(z0) < linear || isinf(log_tau))
        return FD_OK;

    /* The creep solution bounds u from above, and z0 w from below. */
    const double creep = fd_log_add(0, log(z0) + log_tau) / z0;
    const double high = fmin(fmin(creep < 1 ? -log1p(-creep) : INFINITY, *folds), last_fold);
    target goal = {z0, log_tau};
    gsl_function function = {mismatch, &goal};
    double log_folds = 0;
    const fd_status status =
        fd_rising_root(&function, log(fmin(creep, high)), log(high), 1e-14, &log_folds);
    *folds = exp(log_folds);
    return status;
}

/* d ln(w) / d ln(tau). In logarithms the solution bends gently over any range of times. */
static int log_slope(double log_tau, const double log_folds[], double slope[], void *z0)
{
    const double u = arrest(*(const double *)z0, exp(log_folds[0]));
    slope[0] = exp(fmin(log_tau - log_folds[0] - u, 10)); /* a trial step may stray */
    return GSL_SUCCESS;
}

fd_status fd_folds_by_ode(double z0, double log_tau, double *folds)
{
    double at = linear - log1p(z0), log_folds = at;
    *folds = exp(log_tau);
    if (log_tau <= at || isinf(log_tau))
        return FD_OK;

    const gsl_odeiv2_system system = {log_slope, NULL, 1, &z0};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 0.1, 1e-12, 0);
    if (!driver)
        return FD_ENOMEM;
    int status = GSL_SUCCESS;
    while (status == GSL_SUCCESS && at < log_tau && log_folds < log(last_fold))
        status = gsl_odeiv2_driver_apply(driver, &at, fmin(at + 1, log_tau), &log_folds);
    gsl_odeiv2_driver_free(driver);
    *folds = exp(log_folds);
    return status == GSL_SUCCESS ? FD_OK : FD_ESOLVER;
}
