/* The Bromwich integral by the midpoint rule on a hyperbola (Weideman and Trefethen 2007,
 * Math. Comp. 76, 1341):
 *
 *     f(t) = 1 / (2 pi i) integral of exp(s t) F(s) ds,     s(u) = scale (1 + sin(i u - angle))
 *
 * The lower half mirrors the upper, so the nodes are u = (k + 1/2) stride for k >= 0.
 *
 * Diffusion has its singularities on the negative axis, and a few nodes do. But a process that
 * moves one way through many states, such as a long chain that fills or a motor that walks, acts
 * like a delay exp(-s T), and F is huge in much of the left half plane. The hyperbola must then
 * stay near the imaginary axis. If F is tame up to the angle `opening` from that axis, the rule has
 * three errors, whose logarithms are
 *
 *     -2 pi (opening - angle) / stride               from the singularities on its left,
 *     scale t - 2 pi angle / stride                  from the growth of exp(s t) on its right,
 *     scale t (1 - sin(angle) cosh(nodes stride))    from the nodes that are left out.
 *
 * The first two are set to -exponent, and the opening is the least at which the third keeps up. */
#include "laplace/contour.h"

#include <gsl/gsl_math.h>

/* The terms of the sum may exceed it by exp(this), and rounding errors grow alike. */
static const double most_growth = 7;

/* Of the contours with this opening, takes the one that leaves out least, and returns the exponent
 * of that error. */
static double fit_to(fd_contour *contour, double opening, double first, double last,
                     double exponent)
{
    double best = -INFINITY;
    for (int tenths = 1; tenths <= 25; tenths++) {
        const double share = pow(tenths / 10.0, 2) / 2.5; /* scale last / exponent */
        const double angle = opening * (1 + share) / (2 + share);
        const double stride = 2 * M_PI * (opening - angle) / exponent;
        const double height = sin(angle) * cosh(FD_NODES * contour->batches * stride);
        const double decay = share * exponent * (first / last) * (height - 1);
        if (decay > best && share * exponent * (1 - sin(angle)) <= most_growth) {
            best = decay;
            *contour = (fd_contour){contour->batches, share * exponent / last, angle, stride};
        }
    }
    return best;
}

fd_contour fd_contour_for(double first, double last, int batches, double exponent)
{
    /* Too few nodes for the exponent give the best that they can. */
    fd_contour contour = {.batches = batches};
    while (fit_to(&contour, M_PI_2, first, last, exponent) < exponent && exponent > 1)
        exponent *= 0.98;

    double narrow = 0, wide = M_PI_2;
    for (int halving = 0; halving < 20; halving++) {
        const double opening = (narrow + wide) / 2;
        *(fit_to(&contour, opening, first, last, exponent) < exponent ? &narrow : &wide) = opening;
    }
    fit_to(&contour, wide, first, last, exponent);
    return contour;
}

/* i u - angle */
static double complex argument(const fd_contour *contour, int node)
{
    return (node + 0.5) * contour->stride * I - contour->angle;
}

double complex fd_contour_node(const fd_contour *contour, int node)
{
    return contour->scale * (1 + csin(argument(contour, node)));
}

double complex fd_contour_weight(const fd_contour *contour, int node, double t)
{
    const double complex at = argument(contour, node);
    return contour->stride / M_PI * contour->scale * ccos(at) *
           cexp(contour->scale * t * (1 + csin(at)));
}

fd_transform fd_contour_nodes(const fd_contour *contour, int batch)
{
    fd_transform nodes;
    for (int k = 0; k < FD_NODES; k++) {
        const double complex s = fd_contour_node(contour, batch * FD_NODES + k);
        nodes.re[k] = creal(s);
        nodes.im[k] = cimag(s);
    }
    return nodes;
}

fd_transform fd_contour_weights(const fd_contour *contour, int batch, double t)
{
    fd_transform weights;
    for (int k = 0; k < FD_NODES; k++) {
        const double complex weight = fd_contour_weight(contour, batch * FD_NODES + k, t);
        weights.re[k] = creal(weight);
        weights.im[k] = cimag(weight);
    }
    return weights;
}
