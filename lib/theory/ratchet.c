/* The first-moment theory of Appendix C of the paper. A free spell ends when a cross-linker binds,
 * and the motor may attach or detach once before that:
 *     p = bind / (bind + detach0)   a bound motor is still there at the next lock
 *     q = bind / (bind + attach)    an absent one is still absent
 *     rho = attach / (attach + detach0)   the motor is bound at a release
 * The gain chi and the loss xi weigh the mean moves below by these chances, and
 *     v_eff = (rho chi - (1 - rho) xi) / (1 / bind + T)
 * where T is the lifetime of the lock at zero load. fd-ratchet(1) has every formula. */
#include "theory/ratchet.h"

#include "model/rates.h"
#include "theory/passage.h"
#include "theory/path.h"

const fd_output fd_ratchet_outputs[FD_PRED_COUNT] = {
    [FD_PRED_CHI] = {"pred_chi", "nm"},
    [FD_PRED_XI] = {"pred_xi", "nm"},
    [FD_PRED_OMEGA_CHI] = {"pred_omega_chi", "1/s"},
    [FD_PRED_OMEGA_XI] = {"pred_omega_xi", "1/s"},
    [FD_PRED_WALK] = {"pred_walk", "nm"},
    [FD_PRED_V_EFF] = {"pred_v_eff", "nm/s"},
};

const fd_output fd_ratchet_path_outputs[FD_PRED_PATH_COUNT] = {
    [FD_PRED_OVERLAP] = {"pred_overlap", "nm"},
    [FD_PRED_FORCE] = {"pred_force", "pN"},
};

/* Each of these three is a mean over the wait for an event of this rate. */

static double recoil(const fd_model *model, double stretch, double rate)
{
    return stretch / (1 + 2 * model->eta * rate / model->k_tether);
}

static double walk(const fd_model *model, double rate)
{
    const double stalled = model->f_stall / fd_motor_stiffness(model, model->f_stall);
    return model->v_walk > 0 ? stalled / (1 + stalled * rate / model->v_walk) : 0;
}

static double stroke(const fd_model *model, double stretch, double walked, double rate)
{
    const double motor = fd_motor_stiffness(model, model->f_stall), both = motor + model->k_tether;
    return (motor * walked - model->k_tether * stretch) / (both + 2 * model->eta * rate);
}

fd_status fd_ratchet_solve(const fd_model *model, double overlap, double results[FD_PRED_COUNT])
{
    if (fd_model_check_sites(model) != FD_OK)
        return FD_ESITES;
    for (int i = 0; i < FD_PRED_COUNT; i++)
        results[i] = NAN;
    const int sites = fd_sites(model, overlap);
    if (sites == 0 || model->k_on == 0)
        return FD_OK; /* nothing binds, so there are no cycles */

    const double x = overlap - model->overlap0, attach = model->motor * model->attach;
    const double bind = fd_bind_rate(model, 0, sites), locked = fd_passage_formula(model, sites);
    const double walked = walk(model, 1 / locked), full_stroke = stroke(model, x, walked, 0);
    const double p = bind / (bind + model->detach0),
                 not_p = model->detach0 / (bind + model->detach0);
    const double q = bind / (bind + attach), not_q = attach / (bind + attach);
    const double rho = attach > 0 ? attach / (attach + model->detach0) : 0;
    const double not_rho = attach > 0 ? model->detach0 / (attach + model->detach0) : 1;

    const double chi = (stroke(model, x, walked, bind) + walk(model, bind)) * p +
                       (full_stroke - recoil(model, x + full_stroke, bind)) * not_p * q;
    const double xi =
        recoil(model, x, bind) * q + (recoil(model, x, attach) - walk(model, bind)) * not_q * p;
    const double period = 1 / bind + locked;

    results[FD_PRED_CHI] = attach > 0 ? chi : NAN;
    results[FD_PRED_XI] = xi;
    results[FD_PRED_OMEGA_CHI] = rho / period;
    results[FD_PRED_OMEGA_XI] = not_rho / period;
    results[FD_PRED_WALK] = walked;
    results[FD_PRED_V_EFF] = (chi * rho - xi * not_rho) / period; /* with its sign, even if 0 */
    return isfinite(chi) && isfinite(xi) && isfinite(results[FD_PRED_V_EFF]) ? FD_OK : FD_ERANGE;
}

/* Appendix C has one velocity for each number of sites. It is taken at the least overlap that has
 * so many. */
static double effective_velocity(const fd_model *model, double overlap)
{
    double cycle[FD_PRED_COUNT];
    if (fd_ratchet_solve(model, fd_sites(model, overlap) * model->spacing, cycle) != FD_OK)
        return NAN;
    const bool underflows = cycle[FD_PRED_OMEGA_XI] + cycle[FD_PRED_OMEGA_CHI] < DBL_MIN;
    return underflows ? copysign(DBL_MIN, cycle[FD_PRED_V_EFF]) : cycle[FD_PRED_V_EFF];
}

fd_status fd_ratchet_follow(const fd_model *model, const double *times, size_t count,
                            double (*rows)[FD_PRED_PATH_COUNT])
{
    for (size_t i = 0; i < count; i++)
        rows[i][FD_PRED_OVERLAP] = rows[i][FD_PRED_FORCE] = NAN;
    if (fd_model_check_sites(model) != FD_OK)
        return FD_ESITES;
    if (fd_sites(model, model->length) == 0 || model->k_on == 0)
        return FD_OK;

    const double first_site = model->spacing;
    const fd_velocity velocity = {model, effective_velocity, .corner = first_site,
                                  .lowest = first_site, .jumps = true};
    fd_path path;
    fd_status status = fd_path_open(&path, velocity, fmax(model->overlap0, first_site));
    for (size_t i = 0; i < count && status == FD_OK; i++) {
        fd_motion motion = {NAN, NAN};
        status = fd_path_at(&path, times[i], &motion);
        rows[i][FD_PRED_OVERLAP] = motion.overlap;
        rows[i][FD_PRED_FORCE] = fd_force(model, motion.overlap);
    }
    fd_path_free(&path);
    return status;
}
