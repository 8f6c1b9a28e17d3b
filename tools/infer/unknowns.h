/* Which law is fitted, and which of its parameters. */
#ifndef INFER_UNKNOWNS_H
#define INFER_UNKNOWNS_H

#include "infer/problem.h"
#include "io/rows.h"

typedef struct {
    const fd_parameter *at[FD_MOST_UNKNOWNS];
    size_t count;
} unknowns;

/* The options that say what to fit. Each is NULL if it was not given. */
typedef struct {
    const char *head, *minifilament, *fit, *by, *cluster;
} design;

/* The column "speed" or "lifetime", or else the mean that fd-average made of it; or NO_COLUMN. */
size_t find_measured(const rows *table, const char *name);

fd_fitted_law choose_law(const rows *table, design asked);

/* `names` is the argument of --fit. */
unknowns unknowns_named(const rows *table, fd_fitted_law law, const char *names);

/* The law's usual parameters, less those that the table or the command line fixes. */
unknowns usual_unknowns(const rows *table, fd_fitted_law law, bool several_sites);

bool unknowns_have(const unknowns *fitted, const char *name);

#endif
