/* The measurements in a table, gathered into the groups that are fitted one by one. */
#ifndef INFER_EXPERIMENT_H
#define INFER_EXPERIMENT_H

#include "groups/groups.h"
#include "infer/bootstrap.h"
#include "infer/heterogeneity.h"
#include "infer/unknowns.h"

/* A column of the user's own, which may name molecules. Its values are numbered as they come. */
typedef struct {
    size_t column;
    fd_index values;
    bool too_many; /* so it names events or holds measurements */
} label;

typedef struct {
    fd_model model;
    fd_measurement *read; /* until the sample takes them over */
    size_t count, capacity;

    fd_sample sample;
    fd_inference inference;
    fd_bootstrap bootstrap;
    fd_heterogeneity heterogeneity[FD_MOST_LABELS];
} dataset;

typedef struct {
    rows *table;
    fd_fitted_law law;
    unknowns fitted;
    bool several_sites; /* in any row */
    bool clustered;     /* then the first label is that of --cluster, and the only one */
    label labels[FD_MOST_LABELS];
    size_t label_count;
    groups keys;
    size_t concentration; /* the key that sets v_solution, or NO_COLUMN */
    dataset *sets;        /* one for each group */
    size_t capacity;
} experiment;

experiment experiment_read(const command *command, design asked);
void experiment_free(experiment *all);

/* Start the header and a group's row, with the keys and any v_solution that follows from them. */
void experiment_write_header(const experiment *all);
void experiment_write_keys(const experiment *all, size_t group, fd_text *row);

static inline const char *label_name(const experiment *all, size_t which)
{
    return all->table->columns[all->labels[which].column].name;
}

#endif
