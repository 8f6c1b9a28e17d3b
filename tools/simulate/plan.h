/* The work of fd-simulate, cut into jobs: a few runs of one point each. */
#ifndef SIMULATE_PLAN_H
#define SIMULATE_PLAN_H

#include "simulate/record.h"

/* It checks as many points as it can before any is simulated. */
void simulate_points(points *source, simulation wanted, const command *command);

#endif
