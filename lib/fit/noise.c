/* The noise e_i, in units of each point's error, is taken for a first-order autoregression:
 *
 *     e_i = rho_i e_(i-1) + sqrt(1 - rho_i^2) z_i,        z_i independent and normal
 *
 * rho_i is found from the roughness of the series, which is how far a point lies from the cubic
 * through its four neighbours. The cubic takes out the curve itself. */
#include "fit/noise.h"

#include <gsl/gsl_randist.h>

enum {
    REACH = 2,        /* the neighbours on each side of a point that its cubic goes through */
    SMOOTHING = 10,   /* the points on each side over which the roughness is averaged */
    LEAST_POINTS = 12 /* that can tell noise from a bend */
};

/* Roughness counts as noise if its correlation from one point to the next is below the first, and
 * its size beside the last gain is above the second. */
static const double zigzag_correlation = -0.4, least_relative_noise = 1e-5;

/* Scaled so that independent noise gives it the variance of one point. The cubic is in ln t. */
static double roughness(const fd_observation *point)
{
    double gap = point->gain, variance = 1;
    for (int i = -REACH; i <= REACH; i++) {
        double lagrange = i != 0;
        for (int j = -REACH; j <= REACH && i != 0; j++)
            if (j != i && j != 0)
                lagrange *= log(point->t / point[j].t) / log(point[i].t / point[j].t);
        gap -= lagrange * point[i].gain;
        variance += lagrange * lagrange;
    }
    return gap / sqrt(variance);
}

/* Noise zigzags: its roughness changes sign at 4 steps in 5, and that of a smooth curve seldom.
 * The last digits of a smooth curve zigzag too, but count for little beside its bends. */
double fd_noise_size(fd_series series)
{
    double squares = 0, products = 0, before = 0;
    for (size_t i = REACH; i + REACH < series.count; i++) {
        const double rough = roughness(&series.at[i]) * sqrt(fd_weight(&series.at[i]));
        squares += rough * rough;
        products += rough * before;
        before = rough;
    }
    if (series.count < LEAST_POINTS || products > zigzag_correlation * squares)
        return 0;
    const double size = sqrt(squares / (double)(series.count - 2 * (size_t)REACH));
    const fd_observation *last = fd_last(series);
    return size > least_relative_noise * fabs(last->gain) * sqrt(fd_weight(last)) ? size : 0;
}

/* On an even grid the roughness has the variance 1 at rho = 0, and 4/7 (1 - rho) near rho = 1.
 * This inverts the parabola in 1 - rho that joins the two. */
static double correlation_from(double variance)
{
    return fmax(1 - (sqrt(4 + 21 * variance) - 2) / 3, 0);
}

void fd_noise_correlate(fd_observation *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        double squares = 0, terms = 0;
        for (size_t j = i > SMOOTHING + REACH ? i - SMOOTHING : REACH;
             j <= i + SMOOTHING && j + REACH < count; j++, terms++)
            squares += pow(roughness(&points[j]) / points[j].sem, 2);
        points[i].correlation = i > 0 && terms > 0 ? correlation_from(squares / terms) : 0;
    }
}

void fd_noise_add(fd_series series, gsl_rng *rng, fd_observation *copy)
{
    double noise = 0;
    for (size_t i = 0; i < series.count; i++) {
        const double rho = series.at[i].correlation;
        noise = rho * noise + gsl_ran_gaussian_ziggurat(rng, sqrt(1 - rho * rho));
        copy[i] = series.at[i];
        copy[i].gain += noise * copy[i].sem;
    }
}
