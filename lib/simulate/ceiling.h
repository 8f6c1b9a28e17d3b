/* Bounds on the sites that a free pair can reach, for thinning. Each is wrong with probability
 * under 1e-10 between one candidate event and the next. */
#ifndef FD_SIMULATE_CEILING_H
#define FD_SIMULATE_CEILING_H

#include "simulate/spring.h"

typedef struct {
    int sites;
    double horizon; /* how long it holds, from any overlap up to `valid_below` */
    double valid_below;
    double valid_above; /* under this it still holds, but a tighter one is worth finding */
} fd_ceiling;

fd_ceiling fd_ceiling_at(const fd_model *model, const fd_spring *spring, double overlap);

#endif
