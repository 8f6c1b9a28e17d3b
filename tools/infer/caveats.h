/* Says when a fit is not to be trusted. */
#ifndef INFER_CAVEATS_H
#define INFER_CAVEATS_H

#include "infer/experiment.h"

/* The output's header must have been started, since it names the group. */
void warn_of_caveats(const experiment *all, size_t group);

/* Says nothing unless the group is too small for draws. */
void warn_of_lone_row(const experiment *all, size_t group);

/* `stuck` of a group's draws ended where the search does, since their resamples set no limit. */
void warn_of_stuck_draws(const experiment *all, size_t group, uint64_t stuck, uint64_t count);

#endif
