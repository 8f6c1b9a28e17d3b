/* Vector maths: elementary functions with no branches, tables or calls, so that a loop over them
 * becomes vector code. Each reduces its argument and sums a Taylor series. Each is right to 1e-13
 * of its value, and gives the same bits at any vector width. */
#ifndef FD_BASE_VECTOR_MATH_H
#define FD_BASE_VECTOR_MATH_H

#include <gsl/gsl_math.h>
#include <stdint.h>
#include <string.h>

#include "base/dispatch.h"

/* The widest vector. Arrays that start at a multiple of it are loaded fastest. */
enum { FD_VECTOR_BYTES = 64 };

static FD_INLINE double fd_real_of(uint64_t bits)
{
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

static FD_INLINE uint64_t fd_bits_of(double real)
{
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    return bits;
}

/* The top 52 bits as a number strictly between 0 and 1. */
static FD_INLINE double fd_uniform_of(uint64_t bits)
{
    return fd_real_of(fd_bits_of(1) | bits >> 12) - (1 - 0x1p-53);
}

/* log(x) for a normal x > 0. With x = m 2^e and m near 1, log m = 2 atanh((m - 1) / (m + 1)). */
static FD_INLINE double fd_log(double x)
{
    /* The shift carries into the exponent if the mantissa is over sqrt(2). The exponent's bits then
     * become a double as the low bits of 2^52, since AVX2 cannot convert 64-bit integers. */
    const uint64_t shifted = fd_bits_of(x) + (fd_bits_of(1) - fd_bits_of(M_SQRT1_2));
    const double e = fd_real_of(fd_bits_of(0x1p52) | shifted >> 52) - (0x1p52 + 1023);
    const double m = fd_real_of((shifted << 12 >> 12) + fd_bits_of(M_SQRT1_2));
    const double s = (m - 1) / (m + 1), s2 = s * s, s4 = s2 * s2;
    const double low = 2 + 2.0 / 3 * s2 + s4 * (2.0 / 5 + 2.0 / 7 * s2);
    const double high = 2.0 / 9 + 2.0 / 11 * s2 + s4 * (2.0 / 13 + 2.0 / 15 * s2);
    return e * M_LN2 + s * (low + s4 * s4 * high);
}

/* exp(x) = power (1 + rest), for |x| <= 700. With x = k ln 2 + r and r small, the power is 2^k and
 * the rest is expm1(r). */
typedef struct {
    double power, rest;
} fd_exp_parts;

static FD_INLINE fd_exp_parts fd_exp_parts_of(double x)
{
    const double rounded = x * M_LOG2E + 0x1.8p52; /* holds k in its low bits */
    const double r = x - (rounded - 0x1.8p52) * M_LN2, r2 = r * r, r4 = r2 * r2;
    const double low = 1 + r * (1.0 / 2) + r2 * (1.0 / 6 + r * (1.0 / 24));
    const double middle = 1.0 / 120 + r * (1.0 / 720) + r2 * (1.0 / 5040 + r * (1.0 / 40320));
    const double high = 1.0 / 362880 + r * (1.0 / 3628800) + r2 * (1.0 / 39916800);
    return (fd_exp_parts){fd_real_of(fd_bits_of(1) + (fd_bits_of(rounded) << 52)),
                          r * (low + r4 * (middle + r4 * high))};
}

/* exp(x), but never above exp(700) or below exp(-700). */
static FD_INLINE double fd_exp(double x)
{
    const double capped = x < 700 ? x : 700;
    const fd_exp_parts parts = fd_exp_parts_of(capped > -700 ? capped : -700);
    return parts.power + parts.power * parts.rest;
}

/* 1 - exp(-x) for x >= 0. */
static FD_INLINE double fd_saturation(double x)
{
    const fd_exp_parts parts = fd_exp_parts_of(-(x < 40 ? x : 40));
    return (1 - parts.power) - parts.power * parts.rest;
}

/* sin(x) for |x| <= pi / 2, by its series. */
static FD_INLINE double fd_sine(double x)
{
    const double x2 = x * x, x4 = x2 * x2, x8 = x4 * x4;
    const double low = 1 - x2 * (1.0 / 6) + x4 * (1.0 / 120 - x2 * (1.0 / 5040));
    const double middle =
        1.0 / 362880 - x2 * (1.0 / 39916800) + x4 * (1.0 / 6227020800 - x2 * (1.0 / 1307674368000));
    return x * (low + x8 * (middle + x8 * (1.0 / 355687428096000)));
}

#endif
