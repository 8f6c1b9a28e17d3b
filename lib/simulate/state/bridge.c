#include "simulate/state/bridge.h"

void fd_bridge_start(fd_bridge *bridge, uint64_t key, double end)
{
    bridge->key = key;
    bridge->open = bridge->resumed = false;
    bridge->last.t = 0;
    bridge->end = (fd_waypoint){end, NAN};
}

void fd_bridge_resume(fd_bridge *bridge, double end)
{
    bridge->resumed = true;
    bridge->last.t = 0;
    bridge->end = (fd_waypoint){end, NAN};
}

static double between(fd_bridge *bridge, const fd_move *move, double t)
{
    const bool has_own_draws = t == bridge->end.t && !bridge->resumed;
    if (!move->draw_between) {
        const fd_ou *ou = move->ou;
        const double normal =
            has_own_draws ? bridge->end_normal : fd_stream_normal(&bridge->stream);
        return fd_ou_bridge(ou, move->from.overlap, fd_ou_relaxed(ou, t - move->from.t),
                            move->to.overlap, fd_ou_relaxed(ou, move->to.t - t), normal);
    }
    if (has_own_draws) /* It takes any number of them, which no earlier sample may shift. */
        fd_stream_open(&bridge->stream, fd_key_add(bridge->key, 1));
    return move->draw_between(move, t, &bridge->stream);
}

double fd_bridge_sample(fd_bridge *bridge, fd_move move, double t)
{
    if (!bridge->open) {
        fd_stream_open(&bridge->stream, bridge->key);
        bridge->end_normal = fd_stream_normal(&bridge->stream);
        bridge->open = true;
    }
    if (bridge->end.t < move.to.t) {
        if (isnan(bridge->end.overlap))
            bridge->end.overlap = between(bridge, &move, bridge->end.t);
        move.to = bridge->end;
    }
    if (t == bridge->end.t)
        return move.to.overlap;
    if (bridge->last.t > move.from.t)
        move.from = bridge->last;
    bridge->last = (fd_waypoint){t, between(bridge, &move, t)};
    return bridge->last.overlap;
}
