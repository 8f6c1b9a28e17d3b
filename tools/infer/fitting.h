/* The work that takes time, on the pool's threads. */
#ifndef INFER_FITTING_H
#define INFER_FITTING_H

#include "infer/experiment.h"

/* Fills in each dataset's sample and inference. */
void fit_datasets(experiment *all, const command *command);

#endif
