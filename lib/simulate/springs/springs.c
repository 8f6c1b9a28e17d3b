/* Cross-linkers that are springs; see forcedipole(7). Read direct.c first.
 *
 * The pair now always moves. Between events its overlap is an Ornstein-Uhlenbeck process, held by
 * the tethers, the motor and the bound cross-linkers together. So all rates are met by thinning:
 *
 *  1. Find a window that the overlap will not leave before a horizon.
 *  2. Bound each rate over that window.
 *  3. Wait at the sum of the bounds, but no longer than the horizon, and move the overlap.
 *  4. Pick a reaction in proportion to its bound. Keep it with the probability true rate / bound.
 *
 * The only error is that the path leaves the window, with a probability under 1e-10 a move. */
#include "simulate/springs/springs.h"

#include <gsl/gsl_cdf.h>

/* A Brownian path strays this many of its final deviations with the probability 8.3e-11. */
static const double brownian_reach = 6.6;

/* These set the speed alone. A horizon starts at so many relaxation times. It is doubled when it is
 * reached, and halved after so many rejections. */
static const double first_horizon = 1;
enum { REJECTIONS_PER_HALVING = 8 };

/* A site is inner up to this many deviations of the strain above the window. */
static const double inner_reach = 0.5;

/* Sites are far if together they add less than this share to the moves. */
static const double far_share = 0.02;

/* A faster reaction is as good as instant, and the sum of the bounds must stay finite. */
static const double fastest_rate = 1e300;

/* Step 1. After u relaxation times, the overlap is its path without noise plus
 * sd exp(-u) B(exp(2 u) - 1), where B is a standard Brownian motion (Doob 1942). That gives the
 * margin for a short horizon, and fd_ou_reach gives it for a long one. */
static fd_horizon horizon_of(double length)
{
    const fd_ou standard = {.sd = 1, .rate = 1};
    const double margin =
        fd_min(brownian_reach * sqrt(expm1(2 * length)), fd_ou_reach(&standard, 0, length));
    return (fd_horizon){length, fd_ou_relaxed(&standard, length), margin, 0};
}

static void set_motion(fd_springs *springs, const fd_state *state)
{
    const fd_model *model = state->model;
    const fd_links *links = &springs->links;

    /* The cross-linkers pull beside the motor. Add up their stiffnesses, and then their pulls. */
    const fd_motor together = {.stiffness = state->motor.stiffness + links->count * model->k_link,
                               .rest = model->overlap0};
    const double pull = fd_motor_pull(&state->motor, model->overlap0) +
                        model->k_link * (links->rest_sum - links->count * model->overlap0);
    fd_ou_set(&springs->ou, model, &together);
    springs->ou.mean += springs->ou.yield * pull;
}

static void set_window(fd_springs *springs, const fd_horizon *horizon, double overlap)
{
    const double drifted = overlap + horizon->relaxed * (springs->ou.mean - overlap);
    springs->bounds.low = fd_min(overlap, drifted) - horizon->margin * springs->ou.sd;
    springs->bounds.high = fd_max(overlap, drifted) + horizon->margin * springs->ou.sd;
}

static double load_at(const fd_state *state, double overlap)
{
    return fd_load(state->model, overlap, fd_motor_pull(&state->motor, overlap));
}

/* Step 2. The load is greatest at an end of the window, or where the tethers are relaxed. */
static double bound_on_unbinding(const fd_springs *springs, const fd_state *state)
{
    const double low = springs->bounds.low, high = springs->bounds.high;
    if (springs->links.count == 0)
        return 0;
    const double kink = fd_min(fd_max(springs->relaxed_overlap, low), high);
    const double load =
        fd_max(fd_max(load_at(state, low), load_at(state, high)), load_at(state, kink));
    const int fewest_sites = fd_sites(state->model, low);
    return fd_min(fd_unbind_rate(state->model, springs->links.count, fewest_sites, load),
                  fastest_rate);
}

/* At least the chance that the strain of a new cross-linker reaches a site from this overlap. */
static double most_chance(const fd_springs *springs, const fd_model *model, int site,
                          double overlap)
{
    const double gap = (site * model->spacing - overlap) * springs->tails_per_nm;
    return springs->tails[(int)fd_min(fd_plus(gap), FD_TAILS - 1)];
}

static double edge_rate(const fd_springs *springs, const fd_model *model, int site)
{
    const fd_spring_bounds *bounds = &springs->bounds;
    const bool is_empty = springs->links.place[site] != FD_TAKEN;
    return is_empty * bounds->per_site * most_chance(springs, model, site, bounds->high);
}

/* Step 2. Each empty inner site is a candidate at the full rate. Beyond them is the edge, where
 * nearly every try fails, so each site is bounded by its own chance. The far sites beyond the edge
 * all share the chance of the first of them. No site is left out. */
static void bound_binding(fd_springs *springs, const fd_model *model, double other_rate)
{
    fd_links *links = &springs->links;
    fd_spring_bounds *bounds = &springs->bounds;
    fd_links_set_inner(links, fd_sites(model, bounds->high + inner_reach * springs->strain_sd));
    bounds->per_site = fd_bind_rate(model, links->count, links->count + 1);
    bounds->inner = bounds->per_site * links->empty_count;
    bounds->edge = 0;
    for (int site = links->inner + 1;; site++) {
        bounds->first_far = site;
        bounds->far = (springs->sites + 1 - site) * bounds->per_site *
                      most_chance(springs, model, site, bounds->high);
        if (bounds->far <= far_share * (other_rate + bounds->inner + bounds->edge))
            return;
        bounds->edge += edge_rate(springs, model, site);
    }
}

/* Steps 1 to 3. The move is drawn ahead, so that a sample can be taken on the way. */
static void draw_move(fd_springs *springs, fd_state *state)
{
    fd_spring_bounds *bounds = &springs->bounds;
    const fd_horizon *horizon = &springs->horizons[springs->links.count > 0];
    const double longest = horizon->length / springs->ou.rate;
    set_window(springs, horizon, state->overlap);

    bounds->motor = fd_motor_rate_bounds(state->model, &state->motor);
    bounds->unbind = bound_on_unbinding(springs, state);
    const double others = bounds->unbind + bounds->motor.step + bounds->motor.turnover;
    bound_binding(springs, state->model, others + 1 / longest);
    springs->total = others + bounds->inner + bounds->edge + bounds->far;

    const double wait = fd_min(fd_stream_exponential(&state->stream) / springs->total, longest);
    const double normal = fd_stream_normal(&state->stream);
    springs->at_horizon = wait == longest;
    springs->next =
        (fd_waypoint){state->t + wait, fd_ou_move(&springs->ou, state->overlap, wait, normal)};
}

static int pick_one_of(fd_state *state, int count)
{
    return (int)fd_min(fd_stream_uniform(&state->stream) * count, count - 1);
}

/* Step 4. Each of these returns whether its reaction happened. `pick` is uniform up to its bound.
 */

static bool try_unbind(fd_springs *springs, fd_state *state, double pick)
{
    const fd_model *model = state->model;
    const int linkers = springs->links.count, sites = fd_sites(model, state->overlap);
    /* Load never slows a slip bond, which mostly spares the exponential. */
    if (pick >= linkers * model->k_off &&
        pick >= fd_unbind_rate(model, linkers, sites, load_at(state, state->overlap)))
        return false;
    fd_links_unbind(&springs->links, pick_one_of(state, linkers));
    return true;
}

/* The strain is in standard deviations. */
static bool try_bind(fd_springs *springs, const fd_state *state, int site, double strain)
{
    const double rest = state->overlap + springs->strain_sd * strain;
    if (site > fd_sites(state->model, rest))
        return false;
    fd_links_bind(&springs->links, site, rest);
    return true;
}

static bool try_inner_bind(fd_springs *springs, fd_state *state)
{
    const int site = springs->links.empty[pick_one_of(state, springs->links.empty_count)];
    return try_bind(springs, state, site, fd_stream_normal(&state->stream));
}

/* The bound counts only the tries whose strain is in the upper tail, so the strain is drawn there.
 */
static bool try_outer_bind(fd_springs *springs, fd_state *state, double pick)
{
    const fd_model *model = state->model;
    const fd_spring_bounds *bounds = &springs->bounds;
    int site = springs->links.inner + 1;
    while (site < bounds->first_far && (pick -= edge_rate(springs, model, site)) >= 0)
        site++;
    const double tail =
        fd_stream_uniform(&state->stream) * most_chance(springs, model, site, bounds->high);
    if (site == bounds->first_far && site < springs->sites)
        site += pick_one_of(state, springs->sites + 1 - site);
    return site <= springs->sites && springs->links.place[site] != FD_TAKEN &&
           tail < most_chance(springs, model, site, state->overlap) &&
           try_bind(springs, state, site, gsl_cdf_ugaussian_Qinv(tail));
}

/* As in direct.c, only the first bind and the last unbind are events for the caller. */
static bool try_candidate(fd_springs *springs, fd_state *state, fd_event *event)
{
    const fd_spring_bounds *bounds = &springs->bounds;
    const double motor = bounds->motor.step + bounds->motor.turnover;
    double pick = fd_stream_uniform(&state->stream) * springs->total;
    if (pick < motor) {
        *event = fd_state_thin_motor(state, bounds->motor.step, pick);
        return *event != FD_EVENT_NONE;
    }
    pick -= motor;
    const double bind_pick = pick - bounds->unbind;
    const bool happened = bind_pick < 0 ? try_unbind(springs, state, pick)
                          : bind_pick < bounds->inner
                              ? try_inner_bind(springs, state)
                              : try_outer_bind(springs, state, bind_pick - bounds->inner);
    if ((state->linkers.bound > 0) != (springs->links.count > 0))
        *event = springs->links.count > 0 ? FD_EVENT_LOCK : FD_EVENT_RELEASE;
    state->linkers.bound = springs->links.count;
    return happened;
}

/* Goes on until there is an event, or the move under way ends later than `until`. */
static fd_event advance(fd_springs *springs, fd_state *state, double until)
{
    fd_event event = FD_EVENT_NONE;
    while (event == FD_EVENT_NONE && springs->next.t <= until) {
        if (--state->events_left < 0 && !fd_state_grant_events(state, state->t, 1))
            return FD_EVENT_EXHAUSTED;
        state->t = springs->next.t;
        state->overlap = springs->next.overlap;
        fd_horizon *horizon = &springs->horizons[springs->links.count > 0];
        if (springs->at_horizon)
            *horizon = horizon_of(2 * horizon->length);
        else if (try_candidate(springs, state, &event))
            set_motion(springs, state);
        else if (++horizon->rejections == REJECTIONS_PER_HALVING)
            *horizon = horizon_of(horizon->length / 2);
        draw_move(springs, state);
    }
    return event;
}

/* The rest is what state/algorithm.h asks for. */

static void start(fd_algorithm *self, fd_state *state)
{
    fd_springs *springs = (fd_springs *)self;
    const fd_model *model = state->model;
    if (springs->tails[0] == 0)
        for (int i = 0; i < FD_TAILS; i++)
            springs->tails[i] = gsl_cdf_ugaussian_Q((double)i / FD_TAILS_PER_DEVIATION);
    springs->sites = fd_sites(model, model->length);
    springs->strain_sd = sqrt(model->kT / model->k_link);
    springs->tails_per_nm = FD_TAILS_PER_DEVIATION / springs->strain_sd;
    springs->relaxed_overlap = fd_relaxed_overlap(model);
    springs->horizons[0] = springs->horizons[1] = horizon_of(first_horizon);

    /* Cross-linkers that are bound come from the last phase of this run, and stay. */
    springs->has_memory =
        state->linkers.bound > 0 || fd_links_reset(&springs->links, springs->sites);
    springs->next.t = INFINITY;
    if (springs->has_memory) {
        set_motion(springs, state);
        draw_move(springs, state);
    }
}

static fd_event next(fd_algorithm *self, fd_state *state)
{
    return advance((fd_springs *)self, state, state->end);
}

static fd_status sample(fd_algorithm *self, fd_state *state, double t, fd_pair *pair)
{
    fd_springs *springs = (fd_springs *)self;
    if (!springs->has_memory)
        return FD_ENOMEM;
    for (fd_event event; (event = advance(springs, state, t)) != FD_EVENT_NONE;)
        if (event == FD_EVENT_EXHAUSTED)
            return FD_EEVENTS;

    const fd_move move = {
        .ou = &springs->ou, .from = {state->t, state->overlap}, .to = springs->next};
    *pair = (fd_pair){fd_bridge_sample(&state->bridge, move, t), springs->links.count};
    return FD_OK;
}

/* Whether each empty site binds at the same rate, however many there are. */
static bool empty_sites_are_alike(const fd_model *model)
{
    const int empty = 7;
    for (int bound = 0; bound < 3; bound++) {
        const double all = fd_bind_rate(model, bound, bound + empty);
        if (fabs(all - empty * fd_bind_rate(model, bound, bound + 1)) > 1e-9 * all)
            return false;
    }
    return true;
}

fd_status fd_springs_check(const fd_model *model)
{
    if (model->method == FD_METHOD_FROZEN)
        return FD_ESPRINGS;
    const bool laws_hold = fd_is_slip_bond(model) && fd_unloaded_rates_hold(model) &&
                           fd_load_is_linear(model) && empty_sites_are_alike(model);
    return laws_hold ? FD_OK : FD_ELAW;
}

void fd_springs_init(fd_springs *springs)
{
    springs->algorithm = (fd_algorithm){start, next, sample};
    springs->links = (fd_links){0};
    springs->tails[0] = 0; /* they are filled when they are first needed */
}

void fd_springs_free(fd_springs *springs)
{
    fd_links_free(&springs->links);
}
