/* The velocity of the friction theory: cross-linkers as a friction that depends on the load,
 * averaged over one attachment of the motor. forcedipole-friction(7) derives it. */
#ifndef FD_THEORY_FRICTION_VELOCITY_H
#define FD_THEORY_FRICTION_VELOCITY_H

#include "model/model.h"

/* In nm/s, or nan if the integration fails. One that is too small for a double keeps its sign. */
double fd_friction_velocity(const fd_model *model, double overlap);

#endif
