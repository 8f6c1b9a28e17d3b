/* The work that takes time, on the pool's threads. */
#ifndef INFER_FITTING_H
#define INFER_FITTING_H

#include "infer/experiment.h"

/* Fills in each dataset's sample, inference, bootstrap and heterogeneity. */
void fit_datasets(experiment *all, const command *command);

/* Whether there is a fit, and more than one cluster to draw from. */
static inline bool can_resample(const dataset *set)
{
    return set->inference.outcome == FD_FITTED && fd_bootstrap_can_draw(&set->bootstrap);
}

/* Hands over each dataset's draws in order, numbered from 1. A dataset that cannot be resampled
 * gets NULL for each. */
typedef struct draw_receiver draw_receiver;
struct draw_receiver {
    void (*take)(draw_receiver *receiver, size_t group, uint64_t number, const fd_guess *draw,
                 fd_text *rows);
};

void draw_datasets(const experiment *all, uint64_t count, draw_receiver *receiver,
                   const command *command);

/* Replaces each dataset's intervals with those of its cluster bootstrap. */
void bootstrap_intervals(experiment *all, const command *command);

#endif
