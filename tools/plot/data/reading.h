/* Reads the files, and matches their columns by name and unit. */
#ifndef PLOT_DATA_READING_H
#define PLOT_DATA_READING_H

#include "cli/command.h"
#include "plot/data/dataset.h"

dataset dataset_read(const command *given);

#endif
