#include "theory/root.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <stdbool.h>

typedef struct {
    gsl_function *function;
    bool failed;
} watched;

/* GSL would call its error handler for a value that is not finite. A zero ends its search. */
static double finite_or_zero(double x, void *context)
{
    watched *watch = context;
    const double value = GSL_FN_EVAL(watch->function, x);
    watch->failed |= !isfinite(value);
    return isfinite(value) ? value : 0;
}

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
    watched watch = {function, false};
    gsl_function finite = {finite_or_zero, &watch};
    int status = gsl_root_fsolver_set(solver, &finite, low, high);
    bool found = false;
    for (int i = 0; i < 3000 && status == GSL_SUCCESS && !found; i++) {
        status = gsl_root_fsolver_iterate(solver);
        found = gsl_root_test_interval(gsl_root_fsolver_x_lower(solver),
                                       gsl_root_fsolver_x_upper(solver), absolute,
                                       1e-14) == GSL_SUCCESS;
    }
    *root = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return watch.failed ? FD_ERANGE : found ? FD_OK : FD_ESOLVER;
}
