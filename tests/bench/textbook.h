/* The paper's protocol as a textbook would code it. It shares no code with the library, so it is
 * both the baseline of the benchmarks and an independent check of the simulator. */
#ifndef TEXTBOOK_H
#define TEXTBOOK_H

#include <gsl/gsl_rng.h>
#include <stdbool.h>

/* The other parameters stand at their defaults. */
typedef struct {
    bool motor;
    double epsilon, k_off, k_tether;
} textbook_point;

/* Gillespie's direct method with frozen rates, and Euler-Maruyama steps of 0.1 ms. */
double textbook_frozen_overlap(textbook_point point, double end, gsl_rng *rng);

/* The exact process, by plain thinning against the rates of a pair at full overlap. */
double textbook_exact_overlap(textbook_point point, double end, gsl_rng *rng);

double textbook_release_time(textbook_point point, int sites, double load, int bound, gsl_rng *rng);

#endif
