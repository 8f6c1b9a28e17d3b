#include "fpt/lock.h"

#include "model/rates.h"
#include "model/scope.h"

enum { SITES, OVERLAP, LOAD, LINKERS0 };

static const fd_range site_counts = {FD_INTEGER, 0, FD_MAX_SITES, NULL};
static const fd_range linker_counts = {FD_INTEGER, 1, FD_MAX_SITES, NULL};

const coordinate lock_coordinates[] = {
    [SITES] = {.quantity = {.name = "sites", .range = &site_counts},
               .fallback = "1:20",
               .unless = "overlap"},
    [OVERLAP] = {.quantity = {.name = "overlap", .range = &fd_finite}},
    [LOAD] = {.quantity = {.name = "load", .range = &fd_non_negative}, .fallback = "0"},
    [LINKERS0] = {.quantity = {.name = "linkers0", .range = &linker_counts}, .fallback = "1"},
    {.fallback = NULL},
};

lock lock_at(const point *row)
{
    if (!fd_scope_covers(FD_PAPER_SCOPE, &row->model, INFINITY))
        return (lock){0}; /* whose results are nan */
    const bool by_overlap = isnan(row->at[SITES]);
    if (by_overlap)
        check_status(fd_model_check_sites(&row->model), row->place);
    const lock found = {.sites = by_overlap ? fd_sites(&row->model, row->at[OVERLAP])
                                            : (int)row->at[SITES],
                        .linkers0 = (int)row->at[LINKERS0],
                        .load = row->at[LOAD]};
    if (found.sites > 0 && found.linkers0 > found.sites)
        fail_at(row->place, "linkers0", "%d is above the number of sites, %d", found.linkers0,
                found.sites);
    return found;
}

void lock_times(const point *row, double results[FD_FPT_COUNT])
{
    const lock held = lock_at(row);
    for (size_t i = 0; i < FD_FPT_COUNT; i++)
        results[i] = NAN;
    if (held.sites > 0)
        check_status(fd_passage_solve(&row->model, held.sites, held.load, held.linkers0, results),
                     row->place);
}
