/* Parameter sets that scatter about the best fit as it scatters about the truth. */
#ifndef FD_INFER_BOOTSTRAP_H
#define FD_INFER_BOOTSTRAP_H

#include "infer/inference.h"

/* With fewer, an interval is rough. */
enum { FD_FEW_CLUSTERS = 4 };

typedef struct {
    const fd_inference *inference;
    size_t *cluster_of; /* for each measurement, from 0; NULL if each stands alone */
    size_t clusters;
    double effective_clusters; /* fewer, if a few of them hold most measurements */
    double inflation;          /* of the scatter of the draws, to make up for few clusters */
    uint64_t key;
} fd_bootstrap;

/* For an inference that is FD_FITTED, and outlives it. Free it even if this fails. */
fd_status fd_bootstrap_init(fd_bootstrap *bootstrap, const fd_inference *inference, bool clustered);
void fd_bootstrap_free(fd_bootstrap *bootstrap);

/* One cluster or one event has no scatter to show. */
static inline bool fd_bootstrap_can_draw(const fd_bootstrap *bootstrap)
{
    const fd_sample *sample = bootstrap->inference->problem.sample;
    return bootstrap->clusters > 1 ||
           (!bootstrap->cluster_of && sample->at[0].is_mean && sample->weight > 1);
}

/* A draw is a function of the sample, the model's seed and its number. Threads may share the
 * bootstrap. It needs fd_bootstrap_can_draw. */
fd_status fd_bootstrap_draw(const fd_bootstrap *bootstrap, uint64_t number, fd_guess *draw);

/* Turns an unknown's profile interval into that of the draws. */
fd_status fd_bootstrap_interval(const fd_bootstrap *bootstrap, const fd_guess *draws, size_t count,
                                size_t unknown, fd_interval *interval);

#endif
