/* Cross-linkers that are springs; see forcedipole(7). Read direct.c first.
 *
 * The pair now always moves. Between events its overlap is an Ornstein-Uhlenbeck process, held by
 * the tethers, the motor and the bound cross-linkers together. So all rates are met by thinning:
 *
 *  1. Find a window that the overlap will not leave before a horizon.
 *  2. Bound each rate over that window (bounds.c).
 *  3. Wait at the sum of the bounds, but no longer than the horizon, and move the overlap.
 *  4. Pick a reaction in proportion to its bound. Keep it with the probability true rate / bound.
 *
 * The only error is that the path leaves the window, with a probability under 1e-10 a move. */
#include "simulate/springs/springs.h"

/* A Brownian path strays this many of its final deviations with the probability 8.3e-11. */
static const double brownian_reach = 6.6;

/* The rest set the speed alone. A horizon starts at one relaxation time. It is doubled when it is
 * reached, and halved after so many rejections. */
enum { REJECTIONS_PER_HALVING = 16 };

/* A horizon of fewer relaxation times than this is brief. */
static const double brief_limit = 0.5;

/* A window is made wider by these shares, so that it serves for more moves. Room above it costs
 * more than room below, since it adds tries to bind. */
static const double slack_below = 0.25, slack_above = 0.04;

/* Step 1. After u relaxation times, the overlap is its path without noise plus
 * sd exp(-u) B(exp(2 u) - 1), where B is a standard Brownian motion (Doob 1942). That gives the
 * margin for a brief horizon, and fd_ou_reach gives it for any other. */
static fd_horizon horizon_of(double length)
{
    const double margin = length < brief_limit
                              ? brownian_reach * sqrt(expm1(2 * length))
                              : fd_ou_reach(&(fd_ou){.sd = 1, .rate = 1}, 0, length);
    return (fd_horizon){length, margin, 0};
}

static FD_INLINE fd_window window_of(const fd_ou *ou, const fd_horizon *horizon, double overlap)
{
    const double noise = horizon->margin * ou->sd, offset = overlap - ou->mean;
    if (horizon->length < brief_limit) /* the drift is at most its first speed times the time */
        return (fd_window){overlap - horizon->length * fd_plus(offset) - noise,
                           overlap + horizon->length * fd_plus(-offset) + noise};
    const double reach = sqrt(offset * offset + noise * noise);
    return (fd_window){ou->mean - reach, ou->mean + reach};
}

static FD_INLINE void set_motion(fd_springs *springs, const fd_state *state)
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

/* Step 2. The bounds are kept while they hold. */
static FD_INLINE void update_bounds(fd_springs *springs, const fd_state *state,
                                    const fd_horizon *horizon)
{
    fd_spring_bounds *bounds = &springs->bounds;
    const fd_window needed = window_of(&springs->ou, horizon, state->overlap);
    const int linkers = springs->links.count;
    if (linkers <= bounds->most && linkers >= bounds->fewest && bounds->window.low <= needed.low &&
        bounds->window.high >= needed.high)
        return;
    const double width = needed.high - needed.low;
    const fd_window window = {needed.low - slack_below * width, needed.high + slack_above * width};
    fd_spring_bounds_find(bounds, &springs->links, state, window,
                          springs->ou.rate / horizon->length);
}

static FD_INLINE fd_running_sums sum_bounds(const fd_springs *springs, const fd_state *state)
{
    const fd_links *links = &springs->links;
    const fd_motor_rates motor = springs->bounds.motor;
    const double tries = fd_try_rate(state->model, links->count);
    fd_running_sums sums = {.step = motor.step, .motor = motor.step + motor.turnover};
    sums.unbind = sums.motor + links->count * springs->bounds.unbind_each;
    sums.inner = sums.unbind + tries * links->empty_count;
    sums.all = sums.inner + tries * springs->bounds.outer;
    return sums;
}

/* Steps 1 to 3. The move is drawn ahead, so that a sample can be taken on the way. */
static FD_INLINE void draw_move(fd_springs *springs, fd_state *state)
{
    const fd_horizon *horizon = &springs->horizons[springs->links.count > 0];
    update_bounds(springs, state, horizon);
    springs->sums = sum_bounds(springs, state);

    const size_t draw = fd_stream_take(&state->stream, 1);
    const double longest = horizon->length / springs->ou.rate;
    const double wait = fd_min(state->stream.waits[draw] / springs->sums.all, longest);
    springs->pick = state->stream.coins[draw] * springs->sums.all;
    springs->at_horizon = wait == longest;
    const double normal = fd_stream_normal(&state->stream);
    springs->next =
        (fd_waypoint){state->t + wait, fd_ou_move(&springs->ou, state->overlap, wait, normal)};
}

/* Step 4. Each of these returns whether its reaction happened. */

/* The whole part of `pick` names a cross-linker, and its fraction is the coin. */
static bool try_unbind(fd_springs *springs, const fd_state *state, double pick)
{
    const fd_model *model = state->model;
    fd_links *links = &springs->links;
    const int index = (int)fd_min(pick, links->count - 1);
    const double rate = (pick - index) * springs->bounds.unbind_each;
    /* Load never slows a slip bond, which mostly spares the exponential. */
    if (rate >= model->k_off &&
        rate * links->count >= fd_unbind_rate(model, links->count, fd_sites(model, state->overlap),
                                              fd_load_at(state, state->overlap)))
        return false;
    if (fd_links_unbind(links, index) > links->inner)
        fd_spring_bounds_drop(&springs->bounds);
    return true;
}

/* The strain is in standard deviations. */
static FD_INLINE bool try_bind(fd_springs *springs, const fd_state *state, int site, double strain)
{
    const double rest = state->overlap + springs->bounds.strain_sd * strain;
    if (site > fd_sites(state->model, rest))
        return false;
    fd_links_bind(&springs->links, site, rest);
    if (site > springs->links.inner)
        fd_spring_bounds_drop(&springs->bounds);
    return true;
}

static bool try_linkers(fd_springs *springs, fd_state *state)
{
    const fd_links *links = &springs->links;
    const fd_running_sums *sums = &springs->sums;
    if (springs->pick < sums->unbind)
        return try_unbind(springs, state,
                          (springs->pick - sums->motor) / springs->bounds.unbind_each);
    const double tries = fd_try_rate(state->model, links->count);
    if (springs->pick < sums->inner) {
        const int index =
            (int)fd_min((springs->pick - sums->unbind) / tries, links->empty_count - 1);
        return try_bind(springs, state, links->empty[index], fd_stream_normal(&state->stream));
    }
    double strain;
    const double pick = (springs->pick - sums->inner) / tries;
    const int site = fd_spring_bounds_outer_try(&springs->bounds, links, state, pick, &strain);
    return site > 0 && try_bind(springs, state, site, strain);
}

/* As in direct.c, only the first bind and the last unbind are events for the caller. */
static bool try_candidate(fd_springs *springs, fd_state *state, fd_event *event)
{
    if (springs->pick < springs->sums.motor) {
        *event = fd_state_thin_motor(state, springs->sums.step, springs->pick);
        fd_spring_bounds_drop(&springs->bounds);
        return *event != FD_EVENT_NONE;
    }
    const bool happened = try_linkers(springs, state);
    if ((state->linkers.bound > 0) != (springs->links.count > 0))
        *event = springs->links.count > 0 ? FD_EVENT_LOCK : FD_EVENT_RELEASE;
    state->linkers.bound = springs->links.count;
    return happened;
}

static void tighten(fd_springs *springs, fd_horizon *horizon)
{
    *horizon = horizon_of(horizon->length / 2);
    fd_spring_bounds_drop(&springs->bounds);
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
            tighten(springs, horizon);
        draw_move(springs, state);
    }
    return event;
}

/* The rest is what state/algorithm.h asks for. */

static void start(fd_algorithm *self, fd_state *state)
{
    fd_springs *springs = (fd_springs *)self;
    fd_spring_bounds_start(&springs->bounds, state->model);
    springs->horizons[0] = springs->horizons[1] = horizon_of(1);

    /* Cross-linkers that are bound come from the last phase of this run, and stay. */
    springs->has_memory =
        state->linkers.bound > 0 || fd_links_reset(&springs->links, springs->bounds.sites);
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

fd_status fd_springs_check(const fd_model *model)
{
    if (model->method == FD_METHOD_FROZEN)
        return FD_ESPRINGS;
    return fd_spring_bounds_hold(model) ? FD_OK : FD_ELAW;
}

void fd_springs_init(fd_springs *springs)
{
    springs->algorithm = (fd_algorithm){start, next, sample};
    springs->links = (fd_links){0};
    fd_spring_bounds_init(&springs->bounds);
}

void fd_springs_free(fd_springs *springs)
{
    fd_links_free(&springs->links);
}
