/* Says when a fit is not to be trusted. */
#ifndef INFER_CAVEATS_H
#define INFER_CAVEATS_H

#include "infer/experiment.h"

/* The output's header must have been started, since it names the group. */
void warn_of_caveats(const experiment *all, size_t group);

#endif
