/* Eq. 6 and Appendix B of the paper: dl/dt = b (l_ss - l) exp(-g l), with
 *     b = k_tether / eta     g = ln(1 + odds) / spacing
 *     l_ss = overlap0 + epsilon kT P / (2 spacing k_tether)     P = odds / (1 + odds)
 * Separating the variables gives t / tau_ss = E1(g (l_ss - l)) - E1(z0), with
 * tau_ss = exp(g l_ss) / b and z0 = g (l_ss - overlap0). g l_ss passes 700 at ordinary parameters,
 * so times are kept as logarithms. */
#include "theory/meanfield.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_expint.h>

#include "base/logarithms.h"
#include "model/rates.h"
#include "theory/root.h"
#include "theory/scaled_meanfield.h"

const fd_output fd_meanfield_outputs[FD_MF_COUNT] = {
    [FD_MF_OVERLAP] = {"mf_overlap", "nm"},
    [FD_MF_FORCE] = {"mf_force", "pN"},
    [FD_MF_SHORT] = {"mf_short", "nm"},
    [FD_MF_CREEP] = {"mf_creep", "nm"},
    [FD_MF_LONG] = {"mf_long", "nm"},
    [FD_MF_OVERLAP_SS] = {"mf_overlap_ss", "nm"},
    [FD_MF_FORCE_SS] = {"mf_force_ss", "pN"},
    [FD_MF_SPEED0] = {"mf_speed0", "nm/s"},
    [FD_MF_TAU_SS] = {"mf_tau_ss", "s"},
    [FD_MF_LOG10_TAU_SS] = {"mf_log10_tau_ss", ""},
    [FD_MF_EPSILON_LAB] = {"mf_epsilon_lab", "kT"},
};

static double log_b(const fd_model *model)
{
    return log(model->k_tether) - log(model->eta);
}

static double g_at(const fd_model *model, double epsilon)
{
    return log1p(fd_odds(model, epsilon)) / model->spacing;
}

/* l_ss - overlap0 */
static double span_at(const fd_model *model, double epsilon)
{
    const double occupancy = 1 / (1 + 1 / fd_odds(model, epsilon));
    return epsilon * (model->kT * occupancy / (2 * model->spacing * model->k_tether));
}

static double log_tau_ss_at(const fd_model *model, double epsilon)
{
    return g_at(model, epsilon) * (model->overlap0 + span_at(model, epsilon)) - log_b(model);
}

double fd_steady_overlap(const fd_model *model)
{
    return model->overlap0 + span_at(model, model->epsilon);
}

double fd_glassy_time(const fd_model *model, double overlap)
{
    return exp(g_at(model, model->epsilon) * overlap - log_b(model));
}

typedef struct {
    const fd_model *model;
    double log_t;
} lab_time;

static double lab_time_mismatch(double epsilon, void *context)
{
    const lab_time *lab = context;
    /* asinh keeps the sign, and tames a range of many powers of ten. */
    return asinh(fmin(log_tau_ss_at(lab->model, epsilon) - lab->log_t, DBL_MAX));
}

/* tau_ss grows with epsilon, so there is one root at most. */
static fd_status find_epsilon_lab(const fd_model *model, double t, double *epsilon)
{
    lab_time lab = {model, log(t)};
    gsl_function mismatch = {lab_time_mismatch, &lab};
    *epsilon = NAN;
    if (!(lab_time_mismatch(0, &lab) <= 0 && lab_time_mismatch(FD_MAX_EPSILON, &lab) >= 0))
        return FD_OK;
    return fd_rising_root(&mismatch, 0, FD_MAX_EPSILON, DBL_MIN, epsilon);
}

/* E1(z) + euler_gamma + ln z, whose terms cancel at small z. */
static double entire_e1(double z)
{
    if (z < 0.01)
        return z * (1 - z / 4 * (1 - 2 * z / 9 * (1 - 3 * z / 16 * (1 - 4 * z / 25))));
    return (z < 40 ? gsl_sf_expint_E1(z) : 0) + M_EULER + log(z);
}

/* The gain of overlap ln(1 + g speed0 t) / g, also where that product over- or underflows. */
static double creep_gain(double g, double log_short_gain)
{
    const double log_product = log(g) + log_short_gain;
    return log_product < -40 ? exp(log_short_gain) : fd_log_add(0, log_product) / g;
}

fd_status fd_meanfield_solve(const fd_model *model, double t, fd_solver solver,
                             double results[FD_MF_COUNT])
{
    const double l0 = model->overlap0;
    const double g = g_at(model, model->epsilon), span = span_at(model, model->epsilon);
    const double z0 = g * span, log_tau_ss = log_tau_ss_at(model, model->epsilon);
    const bool binds = model->odds > 0;
    if (!(fabs(log_tau_ss) < 1e300) ||
        (binds && (!isnormal(g) || !isnormal(span_at(model, FD_MAX_EPSILON)))))
        return FD_ERANGE;

    const double log_rate0 = log_b(model) - g * l0, log_tau = log_rate0 + log(t);
    double folds;
    const fd_status status = solver == FD_SOLVER_EI ? fd_folds_by_ei(z0, log_tau, &folds)
                                                    : fd_folds_by_ode(z0, log_tau, &folds);
    if (status != FD_OK)
        return status;

    const double gain = -span * expm1(-folds);
    const double log_short_gain = span > 0 ? log(span) + log_tau : -INFINITY;
    results[FD_MF_OVERLAP] = l0 + gain;
    results[FD_MF_FORCE] = model->k_tether * gain;
    results[FD_MF_SHORT] = l0 + exp(log_short_gain);
    results[FD_MF_CREEP] = l0 + creep_gain(g, log_short_gain);
    results[FD_MF_LONG] = l0 - span * expm1(-entire_e1(z0) - exp(log(t) - log_tau_ss));
    results[FD_MF_OVERLAP_SS] = l0 + span;
    results[FD_MF_FORCE_SS] = model->k_tether * span;
    results[FD_MF_SPEED0] = exp(log(span) + log_rate0);
    results[FD_MF_TAU_SS] = exp(log_tau_ss);
    results[FD_MF_LOG10_TAU_SS] = log_tau_ss / M_LN10;
    return find_epsilon_lab(model, t, &results[FD_MF_EPSILON_LAB]);
}
