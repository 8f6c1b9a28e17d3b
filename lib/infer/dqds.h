/* The spectra of birth-death generators, with each small number as exact as the large ones. */
#ifndef FD_INFER_DQDS_H
#define FD_INFER_DQDS_H

#include <stdbool.h>

/* A sweep is a chain of divisions that wait for each other. Several matrices go through it side by
 * side in little more than the time of one. */
enum { FD_BATCH = 8 };

typedef struct {
    double q[FD_BATCH], e[FD_BATCH];
} fd_qd_pair;

/* Row i of symmetric tridiagonal matrices, which have q[i] + e[i - 1] on the diagonal and the root
 * of q[i] e[i] beside it. */
typedef struct {
    fd_qd_pair given; /* above 0, but the last e is 0 */

    /* The results, in no order: an eigenvalue, and the square of its unit vector's last entry. */
    double eigenvalue[FD_BATCH], last_share[FD_BATCH];

    fd_qd_pair swept[2];
    double stationary[FD_BATCH], norm_above[FD_BATCH];
} fd_qd_row;

/* False if it does not converge. Rates that a double cannot hold give nan. */
bool fd_dqds(fd_qd_row *rows, int count);

#endif
