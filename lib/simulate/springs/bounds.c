#include "simulate/springs/bounds.h"

#include <gsl/gsl_cdf.h>

/* These three set the speed alone. A site is inner up to so many deviations of the strain above the
 * window. */
static const double inner_reach = 0.1;

/* Sites are far if together they add less than this share to the moves. */
static const double far_share = 0.02;

/* The bounds are kept while the bound cross-linkers change by up to one in so many. */
enum { LINKERS_LEEWAY = 4 };

/* A faster reaction is as good as instant, and the sum of the bounds must stay finite. */
static const double fastest_rate = 1e290;

/* Whether each empty site binds at the same rate, however many there are. */
static bool empty_sites_are_alike(const fd_model *model)
{
    const int empty = 7;
    for (int bound = 0; bound < 3; bound++) {
        const double all = fd_bind_rate(model, bound, bound + empty);
        if (fabs(all - empty * fd_try_rate(model, bound)) > 1e-9 * all)
            return false;
    }
    return true;
}

bool fd_spring_bounds_hold(const fd_model *model)
{
    return fd_is_slip_bond(model) && fd_unloaded_rates_hold(model) && fd_load_is_linear(model) &&
           empty_sites_are_alike(model);
}

void fd_spring_bounds_init(fd_spring_bounds *bounds)
{
    bounds->tails[0] = 0; /* they are filled when they are first needed */
}

void fd_spring_bounds_start(fd_spring_bounds *bounds, const fd_model *model)
{
    if (bounds->tails[0] == 0)
        for (int i = 0; i < FD_TAILS; i++)
            bounds->tails[i] = gsl_cdf_ugaussian_Q((double)i / FD_TAILS_PER_DEVIATION);
    bounds->sites = fd_sites(model, model->length);
    bounds->strain_sd = sqrt(model->kT / model->k_link);
    bounds->tails_per_nm = FD_TAILS_PER_DEVIATION / bounds->strain_sd;
    fd_spring_bounds_drop(bounds);
}

/* The load is greatest at an end of the window, or where the tethers are relaxed. A slip bond is
 * weakest where the fewest share that load. */
static double most_unbind_rate(const fd_state *state, fd_window window, int linkers)
{
    const fd_model *model = state->model;
    const double kink = fd_min(fd_max(fd_relaxed_overlap(model), window.low), window.high);
    const double at_ends = fd_max(fd_load_at(state, window.low), fd_load_at(state, window.high));
    const double load = fd_max(at_ends, fd_load_at(state, kink));
    return fd_min(fd_unbind_rate(model, linkers, fd_sites(model, window.low), load), fastest_rate);
}

/* At least the chance that the strain of a new cross-linker reaches a site from this overlap. */
static double most_chance(const fd_spring_bounds *bounds, const fd_model *model, int site,
                          double overlap)
{
    const double gap = fd_plus(site * model->spacing - overlap);
    return bounds->tails[(int)fd_min(gap * bounds->tails_per_nm, FD_TAILS - 1)];
}

void fd_spring_bounds_find(fd_spring_bounds *bounds, fd_links *links, const fd_state *state,
                           fd_window window, double least_rate)
{
    const fd_model *model = state->model;
    const int linkers = links->count;
    bounds->window = window;
    bounds->motor = fd_motor_rate_bounds(model, &state->motor);
    bounds->fewest = linkers - linkers / LINKERS_LEEWAY;
    bounds->most = linkers + linkers / LINKERS_LEEWAY;
    bounds->unbind_each =
        linkers > 0 ? most_unbind_rate(state, window, bounds->fewest) / bounds->fewest : 0;

    fd_links_set_inner(links, fd_sites(model, window.high + inner_reach * bounds->strain_sd));
    const double tries = fd_try_rate(model, linkers);
    const double other_rate = least_rate + linkers * model->k_off;
    double edge = 0;
    for (int site = links->inner + 1;; site++) {
        const double chance = most_chance(bounds, model, site, window.high);
        const double far = (bounds->sites + 1 - site) * chance;
        if (tries * far <= far_share * (other_rate + tries * edge)) {
            bounds->first_far = site;
            bounds->outer = edge + far;
            return;
        }
        edge += links->place[site] == FD_TAKEN ? 0 : chance;
    }
}

/* The bound counts only the tries whose strain is in the upper tail, so it is drawn from there.
 * What is left of `pick` after the sites before this one is uniform up to the area of that tail. */
int fd_spring_bounds_outer_try(const fd_spring_bounds *bounds, const fd_links *links,
                               const fd_state *state, double pick, double *strain)
{
    const fd_model *model = state->model;
    int site = links->inner + 1;
    double chance = most_chance(bounds, model, site, bounds->window.high);
    while (site < bounds->first_far && (links->place[site] == FD_TAKEN || pick >= chance)) {
        pick -= links->place[site] == FD_TAKEN ? 0 : chance;
        chance = most_chance(bounds, model, ++site, bounds->window.high);
    }
    if (pick >= chance) {
        site += (int)fd_min(pick / chance, bounds->sites);
        pick = fmod(pick, chance);
    }
    if (pick >= most_chance(bounds, model, site, state->overlap) || !(pick > 0) ||
        site > bounds->sites || links->place[site] == FD_TAKEN)
        return 0;
    *strain = gsl_cdf_ugaussian_Qinv(pick);
    return site;
}
