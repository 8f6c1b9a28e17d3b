/* Which law is fitted, and which of its parameters. */
#ifndef INFER_UNKNOWNS_H
#define INFER_UNKNOWNS_H

#include "infer/problem.h"
#include "io/rows.h"

typedef struct {
    const fd_parameter *at[FD_MOST_UNKNOWNS];
    size_t count;
} unknowns;

/* The column of speeds, which fd-average may have made; or NO_COLUMN. */
size_t find_speeds(const rows *table);

/* `names` is the argument of --fit, or NULL. */
fd_fitted_law choose_law(const rows *table, bool minifilament, const char *names);
unknowns unknowns_named(const rows *table, fd_fitted_law law, const char *names);

/* The law's usual parameters, less those that the table or the command line fixes. */
unknowns usual_unknowns(const rows *table, fd_fitted_law law, bool several_sites);

#endif
