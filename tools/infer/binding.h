/* fd-infer --affinity: the model's parameters from a binding assay. */
#ifndef INFER_BINDING_H
#define INFER_BINDING_H

#include "cli/command.h"

/* Does all that the tool does with this option. */
void convert_affinities(const command *command);

#endif
