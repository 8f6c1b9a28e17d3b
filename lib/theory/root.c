#include "theory/root.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <stdbool.h>

fd_status fd_rising_root(gsl_function *function, double low, double high, double absolute,
                         double *root)
{
    /* GSL would call its error handler for each of these. */
    const double at_low = GSL_FN_EVAL(function, low), at_high = GSL_FN_EVAL(function, high);
    if (!isfinite(at_low) || !isfinite(at_high))
        return FD_ERANGE;
    if (at_low >= 0 || at_high <= 0 || low >= high) {
        *root = at_low >= 0 ? low : high;
        return FD_OK;
    }

    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (!solver)
        return FD_ENOMEM;
    int status = gsl_root_fsolver_set(solver, function, low, high);
    bool found = false;
    for (int i = 0; i < 3000 && status == GSL_SUCCESS && !found; i++) {
        status = gsl_root_fsolver_iterate(solver);
        found = gsl_root_test_interval(gsl_root_fsolver_x_lower(solver),
                                       gsl_root_fsolver_x_upper(solver), absolute,
                                       1e-14) == GSL_SUCCESS;
    }
    *root = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return found ? FD_OK : FD_ESOLVER;
}
