#include "simulate/cycles.h"

static bool reach(fd_cycles *cycles, fd_event wanted)
{
    do
        cycles->event = fd_trajectory_next(cycles->trajectory);
    while (cycles->event != wanted && cycles->event != FD_EVENT_NONE &&
           cycles->event != FD_EVENT_EXHAUSTED);
    return cycles->event == wanted;
}

fd_cycles fd_cycles_open(fd_trajectory *trajectory, double end)
{
    fd_cycles cycles = {trajectory, end, FD_EVENT_NONE};
    reach(&cycles, FD_EVENT_LOCK);
    return cycles;
}

bool fd_cycles_next(fd_cycles *cycles, fd_cycle *cycle)
{
    if (cycles->event != FD_EVENT_LOCK)
        return false;
    const fd_snapshot lock = fd_trajectory_now(cycles->trajectory);
    fd_snapshot release = {.t = cycles->end}, last;
    fd_cycle_kind kind = FD_UNFINISHED;

    if (reach(cycles, FD_EVENT_RELEASE)) {
        release = fd_trajectory_now(cycles->trajectory);
        if (reach(cycles, FD_EVENT_LOCK))
            kind = release.motor_bound ? FD_CONTRACTION : FD_EXTENSION;
    }
    if (kind != FD_UNFINISHED)
        last = fd_trajectory_now(cycles->trajectory);
    else if (cycles->event == FD_EVENT_EXHAUSTED ||
             fd_trajectory_sample(cycles->trajectory, cycles->end, &last) != FD_OK)
        return false;

    *cycle = (fd_cycle){.t = lock.t,
                        .overlap = lock.overlap,
                        .sites = lock.sites,
                        .kind = kind,
                        .displacement = last.overlap - lock.overlap,
                        .t_locked = release.t - lock.t,
                        .t_free = last.t - release.t};
    return true;
}
