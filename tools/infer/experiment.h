/* The measurements in a table, gathered into the groups that are fitted one by one. */
#ifndef INFER_EXPERIMENT_H
#define INFER_EXPERIMENT_H

#include "infer/inference.h"
#include "infer/unknowns.h"
#include "io/groups.h"

/* The options that say what to fit. Each is NULL if it was not given. */
typedef struct {
    const char *minifilament, *fit, *by;
} design;

typedef struct {
    fd_model model;
    fd_measurement *read; /* until the sample takes them over */
    size_t count, capacity;

    fd_sample sample;
    fd_inference inference;
} dataset;

typedef struct {
    rows *table;
    fd_fitted_law law;
    unknowns fitted;
    bool several_sites; /* in any row */
    groups keys;
    dataset *sets; /* one for each group */
    size_t capacity;
} experiment;

experiment experiment_read(const command *command, design asked);
void experiment_free(experiment *all);

#endif
