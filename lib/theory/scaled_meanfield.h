/* The mean-field equation with its scales taken out. Let w be the number of e-folds by which the
 * distance to l_ss has shrunk, u = g (l - overlap0) = z0 (1 - exp(-w)), and
 * tau = b t exp(-g overlap0). Then dw/dtau = exp(-u), and nothing cancels at either end. */
#ifndef FD_THEORY_SCALED_MEANFIELD_H
#define FD_THEORY_SCALED_MEANFIELD_H

#include "forcedipole.h"

/* Two routes from z0 and ln(tau) to w. Beyond 40 folds, l is l_ss to the last bit, and w is only
 * promised to be as large. */
fd_status fd_folds_by_ei(double z0, double log_tau, double *folds);
fd_status fd_folds_by_ode(double z0, double log_tau, double *folds);

#endif
