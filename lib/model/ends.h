/* Where the length of the filaments limits the force. */
#ifndef FD_MODEL_ENDS_H
#define FD_MODEL_ENDS_H

#include "model/rates.h"

/* Whether a motor that holds this overlap against the tethers has no room for another step. */
static inline bool fd_is_at_ends(const fd_model *model, double overlap)
{
    const double stretch = fd_plus(fd_force(model, overlap) / 2) / fd_motor_stiffness(model, 0);
    return model->motor != 0 && overlap + stretch + model->step >= model->length;
}

#endif
