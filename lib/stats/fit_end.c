/* The end of a trajectory: y = plateau - depth exp(-(t - t_first) / tau). The fit runs in units of
 * the window's length and its last gain. */
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>

#include "stats/fit.h"
#include "stats/line.h"

enum { PLATEAU, DEPTH, LOG_TAU, UNKNOWNS };

/* Over a window much shorter than tau, the approach is a straight line with no plateau in sight. */
static const double longest_log_tau = 1.5;

static double duration(const fd_series *late)
{
    return late->at[late->count - 1].t - late->at[0].t;
}

static double height(const fd_series *late)
{
    return late->at[late->count - 1].gain;
}

/* (t - t_first) / tau */
static double relaxations(const fd_series *late, size_t i, double log_tau)
{
    return (late->at[i].t - late->at[0].t) / duration(late) * exp(-log_tau);
}

static double root_weight(const fd_series *late, size_t i)
{
    return fd_is_weighted(*late) ? height(late) / late->at[i].sem : 1;
}

static int residuals(const gsl_vector *x, void *context, gsl_vector *f)
{
    const fd_series *late = context;
    for (size_t i = 0; i < late->count; i++) {
        const double decay = exp(-relaxations(late, i, gsl_vector_get(x, LOG_TAU)));
        const double curve = gsl_vector_get(x, PLATEAU) - gsl_vector_get(x, DEPTH) * decay;
        gsl_vector_set(f, i, (curve - late->at[i].gain / height(late)) * root_weight(late, i));
    }
    return GSL_SUCCESS;
}

static int jacobian(const gsl_vector *x, void *context, gsl_matrix *j)
{
    const fd_series *late = context;
    for (size_t i = 0; i < late->count; i++) {
        const double elapsed = relaxations(late, i, gsl_vector_get(x, LOG_TAU));
        const double weighted_decay = exp(-elapsed) * root_weight(late, i);
        gsl_matrix_set(j, i, PLATEAU, root_weight(late, i));
        gsl_matrix_set(j, i, DEPTH, -weighted_decay);
        gsl_matrix_set(j, i, LOG_TAU, -gsl_vector_get(x, DEPTH) * elapsed * weighted_decay);
    }
    return GSL_SUCCESS;
}

/* At a fixed tau the fit is a line. A scan over tau starts the solver in the deepest valley, and
 * is false if that lies at either end of what the window can resolve. */
static bool guess(const fd_series *late, double x[UNKNOWNS])
{
    const double step = 0.25;
    const double shortest = log((late->at[1].t - late->at[0].t) / duration(late) / 4);
    const int steps = (int)((longest_log_tau - shortest) / step);
    double least = INFINITY;
    int best = 0;
    for (int k = 0; k <= steps; k++) {
        const double log_tau = shortest + k * step;
        fd_scatter scatter = {0};
        for (size_t i = 0; i < late->count; i++)
            fd_scatter_add(&scatter, -exp(-relaxations(late, i, log_tau)),
                           late->at[i].gain / height(late), pow(root_weight(late, i), 2));
        const fd_line line = fd_scatter_fit(&scatter, true);
        if (line.chi2 < least && line.slope > 0) {
            least = line.chi2;
            best = k;
            x[PLATEAU] = line.intercept;
            x[DEPTH] = line.slope;
            x[LOG_TAU] = log_tau;
        }
    }
    return best > 0 && best < steps;
}

static bool solve(fd_series *late, double x[UNKNOWNS], double se[UNKNOWNS])
{
    const gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, late->count, UNKNOWNS);
    if (!solver)
        return false;
    gsl_multifit_nlinear_fdf problem = {
        .f = residuals, .df = jacobian, .n = late->count, .p = UNKNOWNS, .params = late};
    const gsl_vector_view start = gsl_vector_view_array(x, UNKNOWNS);
    double covariance[UNKNOWNS][UNKNOWNS] = {{0}};
    gsl_matrix_view matrix = gsl_matrix_view_array(&covariance[0][0], UNKNOWNS, UNKNOWNS);
    int reason = 0;

    gsl_multifit_nlinear_init(&start.vector, &problem, solver);
    const int status =
        gsl_multifit_nlinear_driver(500, 1e-10, 1e-14, 0, NULL, NULL, &reason, solver);
    gsl_multifit_nlinear_covar(gsl_multifit_nlinear_jac(solver), 0, &matrix.matrix);
    fd_residuals left_over = {0};
    for (size_t i = 0; i < late->count; i++)
        fd_residuals_add(&left_over, gsl_vector_get(gsl_multifit_nlinear_residual(solver), i));
    const double inflation = fd_residuals_inflation(&left_over, UNKNOWNS, fd_is_weighted(*late));
    for (size_t i = 0; i < UNKNOWNS; i++) {
        x[i] = gsl_vector_get(gsl_multifit_nlinear_position(solver), i);
        se[i] = sqrt(covariance[i][i] * inflation);
    }
    gsl_multifit_nlinear_free(solver);
    return status == GSL_SUCCESS || reason == GSL_ENOPROG; /* the guess was already the best */
}

void fd_fit_relaxation(fd_series late, fd_estimate *plateau, fd_estimate *tau)
{
    double x[UNKNOWNS], se[UNKNOWNS];
    if (late.count <= UNKNOWNS) {
        *plateau = *tau = fd_no_estimate("fewer than 4 times lie in the late window");
    } else if (!guess(&late, x) || !solve(&late, x, se) || !(x[LOG_TAU] < longest_log_tau) ||
               !isfinite(se[LOG_TAU])) {
        *plateau = *tau = fd_no_estimate("the late times do not resolve an approach to a plateau");
    } else {
        const double time = exp(x[LOG_TAU]) * duration(&late);
        *plateau = (fd_estimate){x[PLATEAU] * height(&late), se[PLATEAU] * height(&late), NULL};
        *tau = (fd_estimate){time, time * se[LOG_TAU], NULL};
    }
}
