#include "simulate/free/free_samples.h"

void fd_free_samples_start(fd_free_samples *samples, uint64_t key, double end)
{
    samples->key = key;
    samples->open = samples->resumed = false;
    samples->last.t = 0;
    samples->end = (fd_waypoint){end, NAN};
}

void fd_free_samples_resume(fd_free_samples *samples, double end)
{
    samples->resumed = true;
    samples->last.t = 0;
    samples->end = (fd_waypoint){end, NAN};
}

/* A plain move says nothing of the way between its ends. A leap says that it holds no bind. */
static double between(fd_free_samples *samples, const fd_spell *spell, const fd_state *state,
                      fd_waypoint from, fd_waypoint to, double t)
{
    const fd_ou *ou = fd_spell_process(spell, state);
    const bool set_apart = t == samples->end.t && !samples->resumed;
    if (!spell->leaping) {
        const double normal = set_apart ? samples->end_normal : fd_stream_normal(&samples->stream);
        return fd_ou_bridge(ou, from.overlap, fd_ou_relaxed(ou, t - from.t), to.overlap,
                            fd_ou_relaxed(ou, to.t - t), normal);
    }
    if (set_apart) /* It takes any number of draws, which no earlier sample may shift. */
        fd_stream_open(&samples->stream, fd_key_add(samples->key, 1));
    return fd_free_leap_bridge(state->model, ou, from, to, t, &samples->stream);
}

double fd_free_samples_at(fd_free_samples *samples, const fd_spell *spell, const fd_state *state,
                          double t)
{
    fd_waypoint from = {state->t, state->overlap}, to = spell->next.at;
    if (!samples->open) {
        fd_stream_open(&samples->stream, samples->key);
        samples->end_normal = fd_stream_normal(&samples->stream);
        samples->open = true;
    }
    if (samples->end.t < to.t) {
        if (isnan(samples->end.overlap))
            samples->end.overlap = between(samples, spell, state, from, to, samples->end.t);
        to = samples->end;
    }
    if (t == samples->end.t)
        return to.overlap;
    if (samples->last.t > from.t)
        from = samples->last;
    samples->last = (fd_waypoint){t, between(samples, spell, state, from, to, t)};
    return samples->last.overlap;
}
