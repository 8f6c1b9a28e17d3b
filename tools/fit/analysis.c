#include "fit/analysis.h"

#include "fit/fit.h"
#include "fit/noise.h"
#include "master/master.h"
#include "model/lock_weights.h"
#include "model/rates.h"
#include "model/scope.h"
#include "theory/meanfield.h"

/* Errors are scaled up if the curve scatters at least this many times as much as they say. */
static const double excess_scatter = 2;

/* The last runs to settle are ahead of the mean by this many thermal deviations of a free pair. */
static const double leading_runs = 1.5;

/* The factor by which a load raises the share of the time that the pair is free, and at least 1. */
static double speedup_by_load(const fd_model *model, int sites, double load)
{
    const fd_fixed_lock unloaded = {model, sites, 0}, loaded = {model, sites, load};
    return exp(
        fd_plus(fd_steady_lock_of(&unloaded).log_weight - fd_steady_lock_of(&loaded).log_weight));
}

/* Strong cross-linkers make a staircase of the curve, whose steps stay flat for decades of time,
 * and no fit can tell a step from the plateau. But the pair moves only while it is free, so it
 * cannot settle sooner than the glassy time, shortened by two effects. A bound motor makes the free
 * pair stiffer, and so quicker, by 1 + 2 K / k_tether. And a load shortens the locks. */
static double least_time_to_settle(const fd_model *model, double overlap)
{
    overlap = fmin(overlap, model->length);
    const bool has_motor = model->motor != 0;
    const double stiffness = has_motor ? fd_motor_stiffness(model, model->f_stall) : 0;
    const double load = fabs(fd_force(model, overlap)) / 2 + (has_motor ? model->f_stall : 0);
    return fd_glassy_time(model, overlap) / (1 + 2 * stiffness / model->k_tether) /
           speedup_by_load(model, fd_sites(model, overlap), load);
}

/* A curve that is rougher than its errors allow gets errors from its scatter. Returns the scatter
 * of analysis.h, or 0. */
static double take_errors_from_scatter(curve *one)
{
    const fd_series series = {one->at, one->count};
    const bool has_errors = fd_is_noisy(series);
    const double size = fd_noise_size(series);
    if (has_errors && size < excess_scatter)
        return 0;
    for (size_t i = 0; i < one->count; i++)
        one->at[i].sem = has_errors ? size * one->at[i].sem : size;
    return size;
}

/* A curve of the master equation is held against its own steady state, and any other against the
 * time that it needs. */
static bool is_short_of_plateau(const curve *one, curve_source source, fd_estimate plateau)
{
    const fd_model *model = &one->model;
    fd_master_row steady;
    if (source == OF_MASTER_EQUATION &&
        fd_master_solve(model, (const double[]){INFINITY}, 1, 0, &steady) == FD_OK) {
        const double gain = steady.column[FD_ME_OVERLAP] - model->overlap0;
        return fabs(gain - plateau.value) >
               3 * (plateau.se + steady.column[FD_ME_ERROR]) + 1e-3 * fabs(gain);
    }
    if (!fd_scope_covers(FD_PAPER_SCOPE, model, 0))
        return false;
    /* Noise hides that the runs ahead of the mean still creep. */
    const fd_observation *last = &one->at[one->count - 1];
    const double lead =
        source == OF_SIMULATION ? leading_runs * sqrt(2 * model->kT / model->k_tether) : 0;
    return last->t < least_time_to_settle(model, model->overlap0 + last->gain + lead);
}

/* What the model knows and a curve of it may hide. */
static void check_with_model(const curve *one, curve_source source, fd_estimate fits[FD_FIT_COUNT])
{
    if (!isnan(fits[FD_FIT_PLATEAU].value) &&
        is_short_of_plateau(one, source, fits[FD_FIT_PLATEAU]))
        fits[FD_FIT_PLATEAU] = fits[FD_FIT_TAU] = fd_no_estimate(
            "at the parameters of this table, the cross-linkers hold the pair short of its "
            "plateau; go on to much later times, or ask fd-master for t=inf");
    /* Each further site takes longer than the last, however exponential a noisy mean may look. */
    if (!fits[FD_FIT_TAU].remark && source == OF_SIMULATION)
        fits[FD_FIT_TAU].remark = fd_slower_is_hidden;
    if (!isnan(fits[FD_FIT_SPEED0].value) && source != OF_MEAN_FIELD)
        fits[FD_FIT_SPEED0].remark = "the model starts with a slope of 0, which this curve does "
                                     "not resolve; this is the speed just after that";
}

analysis analyse(curve *one, const curve_layout *layout)
{
    analysis result = {.glassy_time = NAN};
    const char *why_not = curve_order(one);
    for (size_t i = 0; i < FD_FIT_COUNT; i++)
        result.fits[i] = fd_no_estimate(why_not);
    if (why_not)
        return result;

    if (!layout->is_theory)
        result.scatter = take_errors_from_scatter(one);
    need_memory(fd_fit_series(one->at, one->count, result.fits));
    if (layout->source != OF_ANYTHING)
        check_with_model(one, layout->source, result.fits);
    const double overlap0 = one->model.overlap0;
    result.fits[FD_FIT_PLATEAU].value += overlap0;
    const fd_parameter *uncovered = fd_scope_exceeded(FD_PAPER_SCOPE, &one->model, 0).parameter;
    if (uncovered)
        result.uncovered = uncovered->quantity.name;
    else
        result.glassy_time = fd_glassy_time(&one->model, overlap0 + one->at[one->count - 1].gain);
    return result;
}
