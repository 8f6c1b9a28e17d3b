/* The simplex method of Nelder and Mead (1965, Comput. J. 7:308), from GSL. It needs no slopes, so
 * the kinks at the catch floor and at the stall force do it no harm. It works along the axes of the
 * error ellipsoid, where a peak is round and its size is known. */
#include "infer/simplex.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_multimin.h>

enum { MOST_MOVES = 1000, MOST_RUNS = 30 };

/* Sizes of the simplex, in standard errors: where a climb starts, where it ends, and where
 * polishing ends. */
static const double first_size = 0.5, climbed_size = 0.01, polished_size = 1e-5;

/* A run that gains less than this, and this share of the log likelihood, is the last. */
static const double least_gain = 1e-3, rounding = 1e-12;

/* In tolerances: how near to a bound an unknown is put on it, and the size of the next simplex. */
static const double near_a_bound = 3, size_on_a_bound = 20;

fd_ellipsoid fd_ellipsoid_of(const fd_problem *problem, const fd_information *information,
                             fd_held held)
{
    fd_ellipsoid ellipsoid = {0};
    size_t moving[FD_MOST_UNKNOWNS], count = 0;
    for (size_t i = 0; i < problem->count; i++) {
        if (!(held & fd_only(i)))
            moving[count++] = i;
        if (information && !(information->matrix[i][i] < 1e100))
            information = NULL;
    }
    if (count == 0)
        return ellipsoid;

    /* The wider diagonal keeps rounding from making a ridge's matrix indefinite. */
    double cells[FD_MOST_UNKNOWNS * FD_MOST_UNKNOWNS];
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j <= i; j++) {
            const double cell = information ? information->matrix[moving[i]][moving[j]] : 0;
            cells[i * count + j] = cells[j * count + i] = i == j ? 1 + cell * (1 + 1e-10) : cell;
        }
    gsl_matrix_view factor = gsl_matrix_view_array(cells, count, count);
    gsl_linalg_cholesky_decomp(&factor.matrix);
    for (ellipsoid.count = 0; ellipsoid.count < count; ellipsoid.count++) {
        double axis[FD_MOST_UNKNOWNS] = {0};
        axis[ellipsoid.count] = 1;
        gsl_vector_view solved = gsl_vector_view_array(axis, count);
        gsl_blas_dtrsv(CblasLower, CblasTrans, CblasNonUnit, &factor.matrix, &solved.vector);
        for (size_t i = 0; i < count; i++)
            ellipsoid.axes[moving[i]][ellipsoid.count] = axis[i];
    }
    return ellipsoid;
}

double fd_ellipsoid_covariance(const fd_ellipsoid *ellipsoid, size_t i, size_t j)
{
    double sum = 0;
    for (size_t axis = 0; axis < ellipsoid->count; axis++)
        sum += ellipsoid->axes[i][axis] * ellipsoid->axes[j][axis];
    return sum;
}

typedef struct {
    const fd_problem *problem;
    fd_ellipsoid ellipsoid;
    double errors[FD_MOST_UNKNOWNS];
    fd_guess origin, best;
} ascent;

/* A point beyond the ends counts as the nearest one within, with a penalty that leads back. GSL
 * takes no infinite value, so the log likelihood has a floor. */
static double cost(const gsl_vector *point, void *context)
{
    ascent *way = context;
    fd_guess guess = way->origin;
    double penalty = 0;
    bool moved = false;
    for (size_t i = 0; i < way->problem->count; i++) {
        double wanted = guess.at[i];
        for (size_t axis = 0; axis < way->ellipsoid.count; axis++)
            wanted += way->ellipsoid.axes[i][axis] * gsl_vector_get(point, axis);
        if (wanted == guess.at[i])
            continue;
        moved = true;
        guess.at[i] = fd_unknown_clamp(&way->problem->unknowns[i], wanted);
        penalty += gsl_pow_2((wanted - guess.at[i]) / way->errors[i]);
    }
    if (moved)
        fd_problem_weigh(way->problem, &guess);
    if (guess.loglik > way->best.loglik)
        way->best = guess;
    return fd_min(penalty - guess.loglik, 1e300);
}

static void run_simplex(ascent *way, double step, double tolerance)
{
    const size_t count = way->ellipsoid.count;
    double zeros[FD_MOST_UNKNOWNS] = {0}, steps[FD_MOST_UNKNOWNS];
    for (size_t i = 0; i < count; i++)
        steps[i] = step;
    gsl_vector_view start = gsl_vector_view_array(zeros, count);
    gsl_vector_view sizes = gsl_vector_view_array(steps, count);
    gsl_multimin_function function = {cost, count, way};
    gsl_multimin_fminimizer *simplex =
        gsl_multimin_fminimizer_alloc(gsl_multimin_fminimizer_nmsimplex2, count);
    way->problem->workspace->out_of_memory |= !simplex;
    if (!simplex)
        return;
    int status = gsl_multimin_fminimizer_set(simplex, &function, &start.vector, &sizes.vector);
    for (int i = 0; i < MOST_MOVES && status == GSL_SUCCESS; i++) {
        status = gsl_multimin_fminimizer_iterate(simplex);
        if (gsl_multimin_fminimizer_size(simplex) < tolerance)
            break;
    }
    gsl_multimin_fminimizer_free(simplex);
}

void fd_climb(const fd_problem *problem, const fd_information *information, fd_held held,
              double step, double tolerance, fd_guess *guess)
{
    ascent way = {problem, fd_ellipsoid_of(problem, information, held), {0}, *guess, *guess};
    if (way.ellipsoid.count == 0)
        return;
    for (size_t i = 0; i < problem->count; i++)
        way.errors[i] = sqrt(fd_ellipsoid_covariance(&way.ellipsoid, i, i));
    run_simplex(&way, step, tolerance);
    *guess = way.best;

    /* A simplex creeps along a bound. So an unknown that ends near one is put on it, and the others
     * climb again. */
    for (size_t i = 0; i < problem->count; i++)
        for (int side = 0; side < 2; side++) {
            fd_guess pinned = *guess;
            pinned.at[i] = problem->unknowns[i].end[side];
            if (!(fabs(pinned.at[i] - guess->at[i]) < near_a_bound * tolerance * way.errors[i]))
                continue;
            fd_problem_weigh(problem, &pinned);
            fd_climb(problem, information, held | fd_only(i),
                     fmin(step, size_on_a_bound * tolerance), tolerance, &pinned);
            if (pinned.loglik >= guess->loglik)
                *guess = pinned;
            return;
        }
}

void fd_climb_to_peak(const fd_problem *problem, fd_held held, fd_guess *guess)
{
    for (int run = 0; run < MOST_RUNS && isfinite(guess->loglik); run++) {
        const double before = guess->loglik;
        const fd_information information = fd_rough_information_at(problem, guess);
        fd_climb(problem, &information, held, first_size, climbed_size, guess);
        if (guess->loglik - before < least_gain + rounding * fabs(before))
            return;
    }
}

fd_information fd_polish(const fd_problem *problem, fd_held held, fd_guess *guess)
{
    const fd_information information = fd_rough_information_at(problem, guess);
    fd_climb(problem, &information, held, climbed_size, polished_size, guess);
    return information;
}
