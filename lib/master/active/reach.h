/* Where the active dipole can be found, so that the mesh covers that and no more. */
#ifndef FD_MASTER_ACTIVE_REACH_H
#define FD_MASTER_ACTIVE_REACH_H

#include "master/mesh/mesh.h"

/* The coarsest mesh for all times from `first` to `last`, or for `last` = inf. FD_ESIZE means that
 * a rough solution alone would take over `most_work` operations. */
fd_status fd_reach_plan(const fd_model *model, double first, double last, double most_work,
                        fd_mesh_plan *plan);

#endif
