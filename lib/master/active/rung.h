/* A bound motor in a lock. The overlap stands still, so its strain climbs a ladder, a step at a
 * time, until it detaches or the lock is released. The equations of one rung are
 * solved for many starts together, each a right-hand side. */
#ifndef FD_MASTER_ACTIVE_RUNG_H
#define FD_MASTER_ACTIVE_RUNG_H

#include "master/active/matrix.h"
#include "master/active/motor_states.h"

/* The birth-death chain of the cross-linkers of a lock at x from overlap0. */
typedef struct {
    const fd_model *model;
    const fd_transform *s;
    double x;
    int sites, top; /* it is cut at `top` cross-linkers */
} fd_chain;

/* More cross-linkers than this are rarer than that share of the commonest number. */
int fd_chain_top(const fd_model *model, int sites, double rarest);

double fd_chain_bind(const fd_chain *chain, int linkers);
double fd_chain_unbind(const fd_chain *chain, int linkers, double pull);

/* Each matrix has a column for each start. A new one is all zeros. */
typedef struct {
    int count;
    fd_matrix time;      /* on the last rung, with n cross-linkers in row n - 1 */
    double step;         /* the rate at which that feeds the next */
    fd_matrix detached;  /* so far, likewise */
    fd_matrix integrals; /* so far */
    fd_matrix released;  /* on the last rung */
    fd_matrix scratch;
} fd_rung_solver;

/* Makes room for so many, and leaves none. False if memory ran out. */
bool fd_rung_solver_reset(fd_rung_solver *solver, const fd_chain *chain, int most);
void fd_rung_solver_free(fd_rung_solver *solver);

/* One more starts on the next rung, with so many cross-linkers. */
void fd_rung_solver_add(fd_rung_solver *solver, int linkers);

/* Follows them all until they leave the rung. On the last, a step leaves nothing. */
void fd_rung_solve(fd_rung_solver *solver, const fd_chain *chain, const fd_bound_motor *motor,
                   bool last);

#endif
