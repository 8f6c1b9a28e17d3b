/* The value of a Laplace transform at four nodes of a contour, and its arithmetic. All nodes take
 * the same steps, so each line of a loop here is one vector instruction. */
#ifndef FD_LAPLACE_TRANSFORM_H
#define FD_LAPLACE_TRANSFORM_H

#include <stdlib.h>
#include <string.h>

#include "base/dispatch.h"
#include "model/rates.h"

enum { FD_NODES = 4 };

typedef struct {
    _Alignas(64) double re[FD_NODES];
    double im[FD_NODES];
} fd_transform;

/* y = real */
static FD_INLINE void fd_set_real(fd_transform *y, double real)
{
#pragma omp simd
    for (int k = 0; k < FD_NODES; k++) {
        y->re[k] = real;
        y->im[k] = 0;
    }
}

/* y += real */
static FD_INLINE void fd_add_real(fd_transform *y, double real)
{
#pragma omp simd
    for (int k = 0; k < FD_NODES; k++)
        y->re[k] += real;
}

/* y = real x */
static FD_INLINE void fd_set_scaled(fd_transform *y, double real, const fd_transform *x)
{
#pragma omp simd
    for (int k = 0; k < FD_NODES; k++) {
        y->re[k] = real * x->re[k];
        y->im[k] = real * x->im[k];
    }
}

/* y += real x */
static FD_INLINE void fd_add_scaled(fd_transform *y, double real, const fd_transform *x)
{
#pragma omp simd
    for (int k = 0; k < FD_NODES; k++) {
        y->re[k] += real * x->re[k];
        y->im[k] += real * x->im[k];
    }
}

/* y = a b, where y may be either of them. */
static FD_INLINE void fd_set_product(fd_transform *y, const fd_transform *a, const fd_transform *b)
{
#pragma omp simd
    for (int k = 0; k < FD_NODES; k++) {
        const double re = a->re[k] * b->re[k] - a->im[k] * b->im[k];
        const double im = a->re[k] * b->im[k] + a->im[k] * b->re[k];
        y->re[k] = re;
        y->im[k] = im;
    }
}

/* y += a b */
static FD_INLINE void fd_add_product(fd_transform *y, const fd_transform *a, const fd_transform *b)
{
#pragma omp simd
    for (int k = 0; k < FD_NODES; k++) {
        const double re = a->re[k] * b->re[k] - a->im[k] * b->im[k];
        const double im = a->re[k] * b->im[k] + a->im[k] * b->re[k];
        y->re[k] += re;
        y->im[k] += im;
    }
}

/* y = 1 / y. Its larger part is taken out first, so that no square overflows. */
static FD_INLINE void fd_reciprocate(fd_transform *y)
{
#pragma omp simd
    for (int k = 0; k < FD_NODES; k++) {
        const double shrink = 1 / fd_max(fabs(y->re[k]), fabs(y->im[k]));
        const double re = y->re[k] * shrink, im = y->im[k] * shrink;
        const double scale = shrink / (re * re + im * im);
        y->re[k] = re * scale;
        y->im[k] = -im * scale;
    }
}

/* The real part of a b, summed over the nodes. */
static inline double fd_sum_product(const fd_transform *a, const fd_transform *b)
{
    double sum = 0;
    for (int k = 0; k < FD_NODES; k++)
        sum += a->re[k] * b->re[k] - a->im[k] * b->im[k];
    return sum;
}

#endif
