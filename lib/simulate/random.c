#include "simulate/random.h"

/* The output function of SplitMix64: a bijection in which every bit moves every other. */
static uint64_t scramble(uint64_t word)
{
    word += 0x9e3779b97f4a7c15;
    word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
    word = (word ^ word >> 27) * 0x94d049bb133111eb;
    return word ^ word >> 31;
}

uint64_t fd_key_add(uint64_t key, uint64_t word)
{
    return scramble(key) ^ word;
}

uint64_t fd_key_add_real(uint64_t key, double value)
{
    return fd_key_add(key, fd_bits_of(value));
}

uint64_t fd_model_key(const fd_model *model)
{
    uint64_t key = model->seed;
    for (size_t i = 0; i < fd_parameter_count; i++)
        key = fd_key_add_real(key, fd_model_load(model, &fd_parameters[i]));
    return key;
}

void fd_stream_open(fd_stream *stream, uint64_t key)
{
    fd_generator *generator = &stream->generator;
    uint64_t word = scramble(key);
    for (int lane = 0; lane < FD_LANES; lane++) {
        generator->a[lane] = scramble(word++);
        generator->b[lane] = scramble(word++);
        generator->c[lane] = scramble(word++);
        generator->d[lane] = scramble(word++);
    }
    stream->drawn = FD_DRAWS;
    stream->normals_drawn = FD_NORMALS;
}

static FD_INLINE uint64_t rotate(uint64_t word, int by)
{
    return word << by | word >> (64 - by);
}

/* One step of xoshiro256++. */
static FD_INLINE uint64_t next_bits(fd_generator *generator, int lane)
{
    const uint64_t a = generator->a[lane], b = generator->b[lane];
    const uint64_t c = generator->c[lane] ^ a, d = generator->d[lane] ^ b;
    const uint64_t bits = rotate(a + generator->d[lane], 23) + a;
    generator->a[lane] = a ^ d;
    generator->b[lane] = b ^ c;
    generator->c[lane] = c ^ b << 17;
    generator->d[lane] = rotate(d, 45);
    return bits;
}

/* Fills one array with bits, and another with uniform numbers. */
static FD_INLINE void generate(fd_generator *generator, uint64_t *bits, double *uniforms, int count)
{
    fd_generator own = *generator;
    for (int first = 0; first < count; first += FD_LANES, bits += FD_LANES, uniforms += FD_LANES) {
#pragma omp simd
        for (int lane = 0; lane < FD_LANES; lane++) {
            bits[lane] = next_bits(&own, lane);
            uniforms[lane] = fd_uniform_of(next_bits(&own, lane));
        }
    }
    *generator = own;
}

FD_VECTORISED static void fill_draws(fd_stream *stream)
{
    generate(&stream->generator, stream->coins, stream->waits, FD_DRAWS);
#pragma omp simd
    for (int i = 0; i < FD_DRAWS; i++)
        stream->waits[i] = -fd_log(stream->waits[i]);
}

/* Box and Muller (1958): sqrt(-2 log u) sin(angle) is normal. The sine of a uniform angle has the
 * same law over half a turn as over a whole one. */
FD_VECTORISED static void fill_normals(fd_stream *stream)
{
    uint64_t angles[FD_NORMALS];
    generate(&stream->generator, angles, stream->normals, FD_NORMALS);
#pragma omp simd
    for (int i = 0; i < FD_NORMALS; i++)
        stream->normals[i] = sqrt(-2 * fd_log(stream->normals[i])) *
                             fd_sine(M_PI * (fd_uniform_of(angles[i]) - 0.5));
}

void fd_stream_refill(fd_stream *stream)
{
    fill_draws(stream);
    stream->waits[FD_DRAWS - 1] = NAN;
    stream->drawn = 0;
}

void fd_stream_refill_normals(fd_stream *stream)
{
    fill_normals(stream);
    stream->normals_drawn = 0;
}
