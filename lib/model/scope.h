/* What a theory covers. Each covers the parameters of the paper's model, which end with `seed` in
 * the table. A later parameter must stay at its default unless the theory names it here, so a new
 * one cannot be ignored by accident. */
#ifndef FD_MODEL_SCOPE_H
#define FD_MODEL_SCOPE_H

#include "model/model.h"

typedef struct {
    const char *const *parameters; /* the later ones that it covers, and then NULL; may be NULL */
    bool changes;                  /* it goes on through them */
} fd_scope;

/* The paper's model and no more. */
#define FD_PAPER_SCOPE ((fd_scope){NULL, false})

/* What puts a model outside a scope. */
typedef struct {
    const fd_parameter *parameter; /* NULL if none does */
    double change;                 /* the time of a change that does, or else inf */
} fd_outside;

/* Looks at the model up to and at the time t, which is inf for a theory that has no time. A change
 * to the same values is no change. */
fd_outside fd_scope_exceeded(fd_scope scope, const fd_model *model, double t);

bool fd_scope_covers(fd_scope scope, const fd_model *model, double t);

#endif
