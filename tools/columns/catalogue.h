/* The list of the columns that the tools read or write. Ask description.h about a name. */
#ifndef COLUMNS_CATALOGUE_H
#define COLUMNS_CATALOGUE_H

#include <stdbool.h>

typedef enum {
    ROLE_LABEL,      /* the user's own */
    ROLE_PARAMETER,  /* of the model, or of a change: epsilon, kd, t1, motor_at_t1 */
    ROLE_COORDINATE, /* where a result is taken: t, load; overlap and sites may also be results */
    ROLE_RESULT,     /* measured, simulated or fitted: force, force_mean, fit_tau_ss */
    ROLE_THEORY,     /* a theory's value of a quantity: me_force */
    ROLE_ERROR,      /* the error or spread of a quantity: force_sem, k_off_low, me_error */
    ROLE_COMPARISON, /* a theory against the data: me_force_ratio, me_force_z */
    ROLE_REPEAT,     /* numbers the repeats of a point: run, draw */
    ROLE_BOOKKEEPING /* how much data there was, and how well it fitted: count, infer_p */
} column_role;

/* Who writes the columns that start with a prefix: me_force is the master equation's. */
typedef struct {
    const char *prefix;
    const char *words; /* for a legend */
    bool is_theory;
    const char *quantity; /* if the prefix is a whole name, the quantity that it holds */
} column_owner;

/* Measurements, and then theories from the most exact down. It ends with an empty one. */
extern const column_owner column_owners[];

typedef struct {
    const char *name;
    const char *unit; /* empty for a pure number, and NULL for words */
    column_role role;
    const char *words, *symbol; /* either may be NULL */
} catalogue_entry;

/* Each list ends with an empty entry. */
extern const catalogue_entry reserved_columns[], plain_columns[], parameter_words[];

#endif
