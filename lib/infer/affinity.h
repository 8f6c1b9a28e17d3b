/* From a dissociation constant and a concentration, both in uM, to the model's terms. They give the
 * odds of a site being taken as concentration / kd. */
#ifndef FD_INFER_AFFINITY_H
#define FD_INFER_AFFINITY_H

#include <math.h>

#include "model/model.h"

/* The volume that each molecule has to itself, in um^3. At 1 uM, a um^3 holds 602.214 of them. */
static inline double fd_volume_per_molecule(double concentration)
{
    return 1 / (602.214 * concentration);
}

/* The epsilon at which half of the sites are taken when the concentration is kd. */
static inline double fd_binding_energy(const fd_model *model, double kd)
{
    return log(fd_volume_per_molecule(kd) / model->v_bound);
}

#endif
