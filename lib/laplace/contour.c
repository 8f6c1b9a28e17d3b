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
            *contour = (fd_contour){contour->batches, share * exponent / last, angle, stride, NULL};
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

/* At t = 1, the sum over nodes turns the transform 1 / (s - z) into a rational function of z, which
 * should be exp(z). These nodes and weights make it so by least squares, at z = 0 and along a ray
 * from |z| = 0.02 to 2000. The first ray is 30 degrees off the negative axis, and the second on it.
 */
static const struct fd_fitted_nodes {
    fd_transform nodes, weights;
} fitted_nodes[] = {
    {{.re = {3.3673, 2.4271, 0.4091, -3.1876}, .im = {1.2770, 3.8707, 6.5926, 9.6055}},
     {.re = {2.772114895874, -3.642190839317, 0.9010063314851, -0.03104885326218},
      .im = {23.85589751672, -10.21395724875, 1.628741525104, -0.07020057633205}}},
    {{.re = {3.0821, 2.1571, 0.1393, -3.5369}, .im = {1.1553, 3.4822, 5.8716, 8.4456}},
     {.re = {3.618035139165, -4.779959970098, 1.214611937401, -0.05268869165252},
      .im = {15.95107154879, -5.854026145792, 0.5436280401199, -0.004471599402647}}},
};

fd_contour fd_contour_fitted(double t, bool other)
{
    return (fd_contour){.batches = 1, .scale = 1 / t, .fitted = &fitted_nodes[other]};
}

static double complex complex_at(const fd_transform *batch, int node)
{
    return batch->re[node] + batch->im[node] * I;
}

/* i u - angle */
static double complex argument(const fd_contour *contour, int node)
{
    return (node + 0.5) * contour->stride * I - contour->angle;
}

double complex fd_contour_node(const fd_contour *contour, int node)
{
    if (contour->fitted)
        return contour->scale * complex_at(&contour->fitted->nodes, node);
    return contour->scale * (1 + csin(argument(contour, node)));
}

double complex fd_contour_weight(const fd_contour *contour, int node, double t)
{
    if (contour->fitted)
        return contour->scale * complex_at(&contour->fitted->weights, node);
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
