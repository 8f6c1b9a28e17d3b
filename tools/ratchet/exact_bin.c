#include "ratchet/exact_bin.h"

#include <math.h>
#include <pthread.h>

enum { KEPT = 256 };

typedef struct {
    point at; /* its model alone */
    double t;
    fd_exact_ratchet ratchet;
} solved;

/* The latest solves. A result depends on its model alone, so what is kept changes no output. */
static solved kept[KEPT];
static size_t solves;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static bool recall(const point *at, double t, int sites, fd_exact_bin *bin)
{
    bool found = false;
    pthread_mutex_lock(&lock);
    for (size_t i = 0; !found && i < KEPT && i < solves; i++) {
        found = kept[i].t == t && point_same_model(&kept[i].at, at);
        if (found)
            *bin = fd_exact_ratchet_at(&kept[i].ratchet, sites);
    }
    pthread_mutex_unlock(&lock);
    return found;
}

static void keep(const solved *latest)
{
    pthread_mutex_lock(&lock);
    solved *oldest = &kept[solves++ % KEPT];
    fd_exact_ratchet_free(&oldest->ratchet);
    *oldest = *latest;
    pthread_mutex_unlock(&lock);
}

fd_exact_bin exact_bin(const point *at, double t, int sites)
{
    fd_exact_bin bin;
    if (recall(at, t, sites, &bin))
        return bin;
    solved latest = {.at.model = at->model, .t = t};
    check_solved(fd_exact_ratchet_solve(&latest.ratchet, &at->model, t), at);
    bin = fd_exact_ratchet_at(&latest.ratchet, sites);
    keep(&latest);
    return bin;
}

void exact_forget(void)
{
    for (size_t i = 0; i < KEPT; i++)
        fd_exact_ratchet_free(&kept[i].ratchet);
    solves = 0;
}

bool exact_count_lost(lost_bins *lost, const fd_exact_bin *bin, int sites)
{
    if (sites == 0 || !isnan(bin->column[FD_ME_V_EFF]))
        return false;
    ++*(bin->unresolved ? &lost->unresolved : &lost->rare);
    return lost->rare + lost->unresolved == 1;
}

void exact_warn_of_lost(const point *at, lost_bins lost)
{
    if (lost.rare > 0)
        warn_at(at->place, NULL, "%zu %s so rare at %s that the exact values are nan", lost.rare,
                lost.rare == 1 ? "bin has cycles" : "bins have cycles", point_describe(at).text);
    if (lost.unresolved > 0)
        warn_at(at->place, NULL,
                "at %s the solver cannot bring the error of %zu %s below 2%%, so the exact values "
                "are nan; measure them with fd-simulate --record cycles",
                point_describe(at).text, lost.unresolved, lost.unresolved == 1 ? "bin" : "bins");
}
