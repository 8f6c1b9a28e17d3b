#include "ratchet/phases.h"

#include <math.h>

#include "model/changes.h"

/* A run that ends at a change may seem to pass it, by the rounding of the table. */
static const double rounding = 1e-5;

phase_watch phase_watch_open(rows *table)
{
    phase_watch watch = {.table = table, .t = rows_find(table, "t")};
    for (size_t i = 0; i < table->width; i++)
        watch.is_watching |= table->columns[i].changed != NULL;
    return watch;
}

void phase_watch_note(phase_watch *watch, size_t group, const fd_cycle *cycle)
{
    if (!watch->is_watching)
        return;
    double start = 0, end = INFINITY; /* a cycle without its time may be anywhere */
    if (watch->t != NO_COLUMN && rows_measured(watch->table, watch->t, &fd_non_negative, &start))
        end = start + cycle->t_locked + cycle->t_free;
    need_memory(FD_RESERVE(watch->spans, watch->capacity, group + 1) && watch->spans);
    group_span *span = &watch->spans[group];
    if (span->is_seen && start >= span->first && end <= span->last)
        return;
    *span =
        (group_span){span->is_seen ? fmin(span->first, start) : start, fmax(span->last, end), true};

    fd_model model;
    rows_model(watch->table, &model);
    const double change = fd_next_change(&model, span->first);
    watch->is_watching = !(change * (1 + rounding) < span->last);
    if (!watch->is_watching)
        warn_at(rows_place(watch->table), NULL,
                "cycles from before and after the change at %g s are pooled; end the runs at that "
                "time, or keep only the rows with a later t",
                change);
}

void phase_watch_close(phase_watch *watch)
{
    free(watch->spans);
}
