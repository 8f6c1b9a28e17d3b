#include "simulate/caveats.h"

#include <inttypes.h>

enum { MOST_POINTS_NAMED = 5 };

static const struct {
    const char *what, *consequence;
    double least_share; /* of the runs */
} caveats[] = {
    [FD_AT_THE_ENDS] = {"the pair has reached the ends of the filaments",
                        "the force is set by length and k_tether, not by the motor", 0.05},
    [FD_COME_APART] = {"the pair has come apart under the load",
                       "the mean overlap says little about the pairs that hold", 0},
    [FD_PUSHED_PAST] = {"the load has pushed the filaments past each other",
                        "the overlap exceeds length, which no real pair can do", 0},
};

void caveats_end_run(caveat_counts *counts)
{
    counts->runs++;
    for (fd_limit i = 0; i < FD_LIMITS; i++)
        counts->met[i] += counts->run.met[i];
    counts->run = (fd_limits){{false}};
}

void caveats_add(caveat_report *report, const caveat_counts *counts, const point *finished)
{
    caveat_counts *sum = &report->point;
    sum->runs += counts->runs;
    for (fd_limit i = 0; i < FD_LIMITS; i++)
        sum->met[i] += counts->met[i];
    if (!finished)
        return;
    for (fd_limit i = 0; i < FD_LIMITS; i++)
        if ((double)sum->met[i] > caveats[i].least_share * (double)sum->runs &&
            ++report->points[i] <= MOST_POINTS_NAMED)
            warn_at(NOWHERE, NULL, "at %s %s in %" PRIu64 " of %" PRIu64 " runs, so %s",
                    point_describe(finished).text, caveats[i].what, sum->met[i], sum->runs,
                    caveats[i].consequence);
    *sum = (caveat_counts){0};
}

void caveats_close(const caveat_report *report)
{
    for (fd_limit i = 0; i < FD_LIMITS; i++)
        if (report->points[i] > MOST_POINTS_NAMED)
            warn_at(NOWHERE, NULL, "%s at %" PRIu64 " points in all", caveats[i].what,
                    report->points[i]);
}
