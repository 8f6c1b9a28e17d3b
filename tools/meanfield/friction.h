/* fd-meanfield --friction. */
#ifndef MEANFIELD_FRICTION_H
#define MEANFIELD_FRICTION_H

#include "io/points.h"

/* The first coordinate of the points is their time. */
void answer_by_friction(points *source, const command *command);

#endif
