/* The exact method draws candidates at rates that bound the true ones, and thins them by the true
 * rates where they fall. The frozen method draws them at the rates of the start, and keeps all. */
#include "simulate/spell.h"

static void bound_rates(fd_spell *spell, const fd_state *state)
{
    const fd_model *model = state->model;
    const bool attached = state->motor.attached;
    spell->ceiling = fd_ceiling_at(model, &spell->spring, state->overlap);
    spell->step = attached ? fd_unloaded_step_rate(model) : 0;
    spell->turnover = attached ? model->detach0 : fd_motor_attach_rate(model);
}

static void freeze_rates(fd_spell *spell, const fd_state *state)
{
    const double overlap = state->overlap, pull = fd_motor_pull(&state->motor, overlap);
    const fd_motor_rates rates = fd_motor_rates_at(state->model, &state->motor, pull);
    spell->ceiling = (fd_ceiling){fd_sites(state->model, overlap), INFINITY, overlap, overlap};
    spell->step = rates.step;
    spell->turnover = rates.turnover;
}

static void set_rates(fd_spell *spell, const fd_state *state)
{
    if (state->model->method == FD_METHOD_EXACT)
        bound_rates(spell, state);
    else
        freeze_rates(spell, state);
    spell->bind = fd_bind_rate(state->model, 0, spell->ceiling.sites);
    spell->mean_wait = 1 / (spell->bind + spell->step + spell->turnover);
}

static inline void draw_move(fd_spell *spell, fd_state *state)
{
    fd_stream *stream = &state->supply.stream;
    const fd_ziggurats *ziggurats = state->supply.ziggurats;
    const double wait = spell->mean_wait * fd_random_exponential(stream, ziggurats);
    const double time = fd_min(wait, spell->ceiling.horizon);
    spell->candidate = wait < spell->ceiling.horizon;
    spell->next.t = state->t + time;
    spell->next.overlap =
        fd_spring_move(&spell->spring, state->overlap, time, fd_random_normal(stream, ziggurats));
}

/* One uniform number picks the kind of candidate, and what is left of it does the thinning. */
static inline fd_event settle_candidate(const fd_spell *spell, fd_state *state)
{
    const fd_model *model = state->model;
    const bool frozen = model->method == FD_METHOD_FROZEN;
    const double motor = spell->step + spell->turnover;
    const double pick = fd_random_uniform(&state->supply.stream) * (motor + spell->bind);

    if (pick >= motor) {
        const int sites = fd_sites(model, state->overlap);
        const bool binds = frozen ? sites > 0 : pick - motor < fd_bind_rate(model, 0, sites);
        return binds ? FD_EVENT_LOCK : FD_EVENT_NONE;
    }
    const bool steps = pick < spell->step;
    if (!frozen && state->motor.attached) {
        const double pull = fd_motor_pull(&state->motor, state->overlap);
        if (steps ? pick >= fd_step_rate(model, pull)
                  : pick - spell->step >= fd_detach_rate(model, pull))
            return FD_EVENT_NONE;
    }
    return fd_state_move_motor(state, steps);
}

void fd_spell_begin(fd_spell *spell, fd_state *state)
{
    spell->spring = fd_spring_of(state->model, &state->motor);
    set_rates(spell, state);
    draw_move(spell, state);
}

fd_event fd_spell_advance(fd_spell *spell, fd_state *state, double until)
{
    while (spell->next.t <= until) {
        if (--state->supply.events_left < 0)
            return FD_EVENT_EXHAUSTED;
        state->t = spell->next.t;
        state->overlap = spell->next.overlap;

        const fd_event event = spell->candidate ? settle_candidate(spell, state) : FD_EVENT_NONE;
        if (event != FD_EVENT_NONE) {
            if (event != FD_EVENT_LOCK)
                fd_spell_begin(spell, state);
            return event;
        }
        if (state->overlap > spell->ceiling.valid_below ||
            state->overlap < spell->ceiling.valid_above)
            set_rates(spell, state);
        draw_move(spell, state);
    }
    return FD_EVENT_NONE;
}
