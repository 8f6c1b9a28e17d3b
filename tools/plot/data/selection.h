/* NAME=VALUES keeps the rows that have one of those values. */
#ifndef PLOT_DATA_SELECTION_H
#define PLOT_DATA_SELECTION_H

#include "cli/command.h"
#include "plot/data/dataset.h"

/* A file without the column keeps all its rows. A value that no row has gets a warning. */
void select_rows(dataset *data, assignment wanted);

#endif
