#include "simulate/caveats.h"

#include <inttypes.h>

#include "model/ends.h"

enum { MOST_POINTS_NAMED = 5 };

static const struct {
    const char *what, *consequence;
    double least_share; /* of the runs */
} caveats[] = {
    [AT_THE_ENDS] = {"the pair has reached the ends of the filaments",
                     "the force is set by length and k_tether, not by the motor", 0.05},
    [COME_APART] = {"the pair has come apart under the load",
                    "the mean overlap says little about the pairs that hold", 0},
};

/* Noise seldom closes a gap if that takes this many kT of work, as only a preload can make it. */
static const double closing_work = 5;

void caveats_look(caveat_counts *counts, const fd_model *model, double overlap)
{
    counts->run_has_met[AT_THE_ENDS] |= fd_is_at_ends(model, overlap);
    counts->run_has_met[COME_APART] |=
        overlap < 0 &&
        fd_stored_energy(model, 0) - fd_stored_energy(model, overlap) > closing_work * model->kT;
}

void caveats_end_run(caveat_counts *counts)
{
    counts->runs++;
    for (caveat i = 0; i < CAVEATS; i++) {
        counts->met[i] += counts->run_has_met[i];
        counts->run_has_met[i] = false;
    }
}

void caveats_add(caveat_report *report, const caveat_counts *counts, const point *finished)
{
    caveat_counts *sum = &report->point;
    sum->runs += counts->runs;
    for (caveat i = 0; i < CAVEATS; i++)
        sum->met[i] += counts->met[i];
    if (!finished)
        return;
    for (caveat i = 0; i < CAVEATS; i++)
        if ((double)sum->met[i] > caveats[i].least_share * (double)sum->runs &&
            ++report->points[i] <= MOST_POINTS_NAMED)
            warn_at(NOWHERE, NULL, "at %s %s in %" PRIu64 " of %" PRIu64 " runs, so %s",
                    point_describe(finished).text, caveats[i].what, sum->met[i], sum->runs,
                    caveats[i].consequence);
    *sum = (caveat_counts){0};
}

void caveats_close(const caveat_report *report)
{
    for (caveat i = 0; i < CAVEATS; i++)
        if (report->points[i] > MOST_POINTS_NAMED)
            warn_at(NOWHERE, NULL, "%s at %" PRIu64 " points in all", caveats[i].what,
                    report->points[i]);
}
