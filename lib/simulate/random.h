/* Random streams. They stand in for GSL's because a call through gsl_rng costs more than a whole
 * event of a lock. The generator is xoshiro256++ (Blackman and Vigna 2021), and the exponential
 * and normal laws come from ziggurats (Marsaglia and Tsang 2000). */
#ifndef FD_SIMULATE_RANDOM_H
#define FD_SIMULATE_RANDOM_H

#include <math.h>
#include <stdint.h>

#include "model/model.h"

enum { FD_LAYERS = 1024 };

/* Layers of equal area under a density. Layer i is width[i] wide, and spans the densities from
 * height[i] to height[i + 1]. Layer 0 stands for the tail too. */
typedef struct {
    double width[FD_LAYERS + 1], height[FD_LAYERS + 1];
} fd_ziggurat;

typedef struct {
    fd_ziggurat exponential, normal;
} fd_ziggurats;

typedef struct {
    uint64_t a, b, c, d;
} fd_stream;

void fd_ziggurats_init(fd_ziggurats *ziggurats);

/* A key names a stream. It is built from everything that the stream may depend on. */
uint64_t fd_key_add(uint64_t key, uint64_t word);
uint64_t fd_key_add_real(uint64_t key, double value);
uint64_t fd_model_key(const fd_model *model);
fd_stream fd_stream_open(uint64_t key);

static inline uint64_t fd_rotate(uint64_t word, int by)
{
    return word << by | word >> (64 - by);
}

static inline uint64_t fd_random_bits(fd_stream *stream)
{
    const fd_stream old = *stream;
    const uint64_t ac = old.a ^ old.c, bd = old.b ^ old.d;
    *stream = (fd_stream){old.a ^ bd, old.b ^ ac, ac ^ old.b << 17, fd_rotate(bd, 45)};
    return fd_rotate(old.a + old.d, 23) + old.a;
}

/* The top 53 bits as a number in [0, 1). */
static inline double fd_fraction(uint64_t bits)
{
    return (double)(int64_t)(bits >> 11) * 0x1p-53;
}

static inline double fd_random_uniform(fd_stream *stream)
{
    return fd_fraction(fd_random_bits(stream));
}

/* The rare draws that fall outside the core of their layer. They go on with a stream of their own,
 * so that the caller's can stay in registers. */
double fd_exponential_edge(const fd_ziggurats *ziggurats, uint64_t layer, double x, uint64_t key);
double fd_normal_edge(const fd_ziggurats *ziggurats, uint64_t layer, double x, uint64_t key);

static inline double fd_random_exponential(fd_stream *stream, const fd_ziggurats *ziggurats)
{
    const uint64_t bits = fd_random_bits(stream), layer = bits % FD_LAYERS;
    const double *width = ziggurats->exponential.width;
    const double x = fd_fraction(bits) * width[layer];
    if (x < width[layer + 1])
        return x;
    return fd_exponential_edge(ziggurats, layer, x, fd_random_bits(stream));
}

static inline double fd_random_normal(fd_stream *stream, const fd_ziggurats *ziggurats)
{
    const uint64_t bits = fd_random_bits(stream), layer = bits % FD_LAYERS;
    const double *width = ziggurats->normal.width;
    const double x = (2 * fd_fraction(bits) - 1) * width[layer];
    if (fabs(x) < width[layer + 1])
        return x;
    return fd_normal_edge(ziggurats, layer, x, fd_random_bits(stream));
}

#endif
