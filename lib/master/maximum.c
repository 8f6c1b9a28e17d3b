/* A scan, and then Brent's method (Brent 1973, Algorithms for Minimization without Derivatives,
 * chapter 5) on each hump that could be the highest. Both work in u, which goes from 0 to 1 over
 * the range: evenly, or by even ratios if the range spans decades. */
#include "master/maximum.h"

#include <gsl/gsl_min.h>
#include <stdbool.h>

enum { INTERVALS = FD_MOST_TRIALS_AT_ONCE + 1, MOST_ITERATIONS = 50 };

static const double accuracy = 1e-3, least_geometric_ratio = 30;

/* GSL's error handler would be called for a value that is not finite. */
static const double worst = -1e300;

typedef struct {
    fd_objective *objective;
    double low, high;
    bool geometric;
    double offset; /* of GSL's variable from u */
    double greatest;
    fd_status status;
} search;

typedef struct {
    double u, value;
} trial;

/* Between the ends, x keeps only the digits that matter. */
static double x_at(const search *all, double u)
{
    if (u <= 0 || u >= 1)
        return u <= 0 ? all->low : all->high;
    const double range = all->high - all->low;
    const double x =
        all->geometric ? pow(all->low, 1 - u) * pow(all->high, u) : all->low + u * range;
    const double scale = pow(10, 5 - floor(log10(all->geometric ? x : range)));
    return isfinite(x * scale) ? round(x * scale) / scale : x;
}

/* The accuracy in u that gives it in x as well, up to this u. */
static double accuracy_at(const search *all, double u)
{
    if (!all->geometric)
        return accuracy;
    const double slope = x_at(all, u) * (log(all->high) - log(all->low));
    return accuracy * fmin(1, (all->high - all->low) / slope);
}

/* Fills in the value of each trial. */
static void try_together(search *all, trial *trials, size_t count)
{
    double x[FD_MOST_TRIALS_AT_ONCE], values[FD_MOST_TRIALS_AT_ONCE];
    for (size_t i = 0; i < count; i++)
        x[i] = x_at(all, trials[i].u);
    if (all->status == FD_OK)
        all->status = all->objective->evaluate(all->objective, count, x, values);
    for (size_t i = 0; i < count; i++) {
        const bool known = all->status == FD_OK && isfinite(values[i]);
        trials[i].value = known ? fmax(values[i], worst) : worst;
        all->greatest = fmax(all->greatest, trials[i].value);
    }
}

static trial try_at(search *all, double u)
{
    trial one = {.u = u};
    try_together(all, &one, 1);
    return one;
}

static double to_minimise(double shifted, void *data)
{
    search *all = data;
    return -try_at(all, shifted - all->offset).value;
}

/* GSL takes no step smaller than sqrt(DBL_EPSILON) times its variable, and would spend solves on
 * digits that are noise. So the variable is shifted, until that step is half the accuracy. */
static void close_in(search *all, trial left, trial top, trial right)
{
    if (!(top.value > left.value && top.value > right.value) || all->status != FD_OK)
        return;
    gsl_min_fminimizer *minimiser = gsl_min_fminimizer_alloc(gsl_min_fminimizer_brent);
    if (!minimiser) {
        all->status = FD_ENOMEM;
        return;
    }
    const double aim = accuracy_at(all, right.u);
    const double offset = all->offset = aim / 2 / GSL_SQRT_DBL_EPSILON - 1;
    gsl_function function = {to_minimise, all};
    gsl_min_fminimizer_set_with_values(minimiser, &function, offset + top.u, -top.value,
                                       offset + left.u, -left.value, offset + right.u,
                                       -right.value);
    for (int i = 0; i < MOST_ITERATIONS && all->status == FD_OK; i++) {
        const double at = gsl_min_fminimizer_x_minimum(minimiser);
        if (at - gsl_min_fminimizer_x_lower(minimiser) <= aim &&
            gsl_min_fminimizer_x_upper(minimiser) - at <= aim)
            break;
        gsl_min_fminimizer_iterate(minimiser);
    }
    gsl_min_fminimizer_free(minimiser);
}

/* Between two points of the scan, of which `top` is no lower, looks ever nearer to it for a hump.
 */
static void look_beside(search *all, trial top, trial other)
{
    while (fabs(other.u - top.u) > accuracy_at(all, fmax(top.u, other.u))) {
        const trial inner = try_at(all, top.u + (other.u - top.u) / 5);
        if (inner.value > top.value) {
            close_in(all, top.u < other.u ? top : other, inner, top.u < other.u ? other : top);
            return;
        }
        other = inner;
    }
}

static trial neighbour(const trial *scan, int i, int side)
{
    return scan[i + side < 0 || i + side > INTERVALS ? i - side : i + side];
}

/* The highest point of the scan that tops a hump and is not done yet, or -1. A concave hump rises
 * above it by no more than the fall to a neighbour, so one that is too low for that is left out. */
static int next_hump(const search *all, const trial *scan, const bool *done)
{
    int next = -1;
    for (int i = 0; i <= INTERVALS; i++) {
        const double left = neighbour(scan, i, -1).value, right = neighbour(scan, i, 1).value;
        const double top = scan[i].value;
        if (!done[i] && top >= fmax(left, right) && 2 * top - fmin(left, right) > all->greatest &&
            (next < 0 || top > scan[next].value))
            next = i;
    }
    return next;
}

fd_status fd_maximise(fd_objective *objective, double low, double high)
{
    search all = {.objective = objective,
                  .low = low,
                  .high = high,
                  .geometric = low > 0 && high >= least_geometric_ratio * low,
                  .greatest = worst};
    /* The ends go first, since a failure is most likely there. */
    trial ends[] = {{.u = 0}, {.u = 1}};
    try_together(&all, ends, 2);
    trial scan[INTERVALS + 1] = {ends[0], [INTERVALS] = ends[1]};
    for (int i = 1; i < INTERVALS; i++)
        scan[i].u = (double)i / INTERVALS;
    try_together(&all, scan + 1, INTERVALS - 1);

    bool done[INTERVALS + 1] = {false};
    for (int i; (i = next_hump(&all, scan, done)) >= 0; done[i] = true) {
        const trial left = neighbour(scan, i, -1), right = neighbour(scan, i, 1);
        if (i == 0 || i == INTERVALS || right.value == scan[i].value)
            look_beside(&all, scan[i], right);
        else
            close_in(&all, left, scan[i], right);
    }
    return all.status;
}
