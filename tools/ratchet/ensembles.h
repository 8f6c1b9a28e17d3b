/* The runs behind each group of measured cycles, for --measure --exact: their parameters, and their
 * length. A run's last cycle is cut short by its end, and so shows when that was. */
#ifndef RATCHET_ENSEMBLES_H
#define RATCHET_ENSEMBLES_H

#include "groups/groups.h"
#include "io/points.h"
#include "model/cycle.h"
#include "ratchet/exact_bin.h"

typedef struct {
    point at;
    bool mixed; /* its rows differ in a parameter */
    double shortest, longest;
    fd_exact_ratchet ratchet;
    bool solved;
    lost_bins lost; /* bins that were asked for, and are nan */
} ensemble;

typedef struct {
    groups *set;
    size_t t; /* the column */
    ensemble *at;
    size_t count, capacity;
} ensembles;

ensembles ensembles_open(groups *set);

/* Takes the current row. `same` is whether it has the parameters of its group's first, and `cycle`
 * is NULL if it is incomplete. */
void ensembles_note(ensembles *all, size_t group, bool same, const fd_cycle *cycle);

/* Solves each that is of one model and one length, and warns of the others. */
void ensembles_solve(ensembles *all, const command *command);

/* Adds the exact values of a bin to its row. */
void ensembles_write(ensembles *all, size_t group, int sites, fd_text *row);

/* Gives the warnings that are due. */
void ensembles_close(ensembles *all);

#endif
