/* A bound motor in a lock. The overlap stands still, so its strain climbs a ladder, a step at a
 * time, until it detaches or the lock is released. The equations of one rung are solved for many
 * starting states together, each of which is a right-hand side. */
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
    int integrals;  /* how many of fd_integral are wanted, from the first */
} fd_chain;

/* More cross-linkers than this are rarer than the grid's `rarest`, as a share of the commonest
 * number. */
int fd_chain_top(const fd_rest_grid *grid, int sites);

double fd_chain_bind(const fd_chain *chain, int linkers);
double fd_chain_unbind(const fd_chain *chain, int linkers, double pull);

/* Each matrix has a row for each start. A new solver is all zeros. */
typedef struct {
    int count;           /* of starts */
    fd_matrix arriving;  /* on the next rung, with n cross-linkers in column n - 1 */
    fd_matrix detached;  /* the chance of having detached so far, with the same columns */
    fd_matrix integrals; /* so far */
    fd_matrix released;  /* the chance of a release on the latest rung */

    /* Working memory. */
    fd_matrix factors;
    double *unbind;
    size_t unbind_capacity;
} fd_rung_solver;

/* Makes room for so many starts, and leaves none. False if memory ran out. */
bool fd_rung_solver_reset(fd_rung_solver *solver, const fd_chain *chain, int most);
void fd_rung_solver_free(fd_rung_solver *solver);

/* Adds a start on the next rung, with so many cross-linkers. */
void fd_rung_solver_add(fd_rung_solver *solver, int linkers);

/* Follows all starts until they leave the rung. On the last rung, a step changes nothing. */
void fd_rung_solve(fd_rung_solver *solver, const fd_chain *chain, const fd_bound_motor *motor,
                   bool last);

#endif
