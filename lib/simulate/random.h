/* Random streams. They stand in for GSL's because one call through gsl_rng costs more than a whole
 * event of a lock. Eight xoshiro256++ generators (Blackman and Vigna 2021) run side by side, and
 * fill blocks of deviates with vector code. */
#ifndef FD_SIMULATE_RANDOM_H
#define FD_SIMULATE_RANDOM_H

#include <stdint.h>

#include "model/model.h"
#include "simulate/vector_math.h"

enum { FD_LANES = 8, FD_DRAWS = 256, FD_NORMALS = 64 };

typedef struct {
    uint64_t a[FD_LANES], b[FD_LANES], c[FD_LANES], d[FD_LANES];
} fd_generator;

/* An event takes one draw: an exponential wait, and a coin of 64 random bits for what happens. */
typedef struct {
    fd_generator generator;
    uint64_t coins[FD_DRAWS];
    double waits[FD_DRAWS]; /* the last is nan, so that a loop need not watch for the end */
    double normals[FD_NORMALS];
    size_t drawn, normals_drawn;
} fd_stream;

/* A key names a stream. It is built from everything that the stream may depend on. */
uint64_t fd_key_add(uint64_t key, uint64_t word);
uint64_t fd_key_add_real(uint64_t key, double value);
uint64_t fd_model_key(const fd_model *model);

void fd_stream_open(fd_stream *stream, uint64_t key);
void fd_stream_refill(fd_stream *stream);
void fd_stream_refill_normals(fd_stream *stream);

/* Takes some draws, and returns the index of the first. */
static inline size_t fd_stream_take(fd_stream *stream, size_t count)
{
    if (stream->drawn + count >= FD_DRAWS)
        fd_stream_refill(stream);
    stream->drawn += count;
    return stream->drawn - count;
}

static inline const double *fd_stream_normals(fd_stream *stream, size_t count)
{
    if (stream->normals_drawn + count > FD_NORMALS)
        fd_stream_refill_normals(stream);
    stream->normals_drawn += count;
    return stream->normals + stream->normals_drawn - count;
}

static inline double fd_stream_uniform(fd_stream *stream)
{
    return fd_uniform_of(stream->coins[fd_stream_take(stream, 1)]);
}

static inline double fd_stream_exponential(fd_stream *stream)
{
    return stream->waits[fd_stream_take(stream, 1)];
}

static inline double fd_stream_normal(fd_stream *stream)
{
    return *fd_stream_normals(stream, 1);
}

/* The coin under which an outcome of this probability happens. It goes by way of a signed integer,
 * to which a double converts in one instruction. */
static inline uint64_t fd_coin_below(double probability)
{
    return probability < 1 ? (uint64_t)(int64_t)(probability * 0x1p63) << 1 : UINT64_MAX;
}

#endif
