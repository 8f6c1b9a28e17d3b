/* Random streams. They stand in for GSL's because one call through gsl_rng costs more than a whole
 * event of a lock. Eight xoshiro256++ generators (Blackman and Vigna 2021) run side by side, and
 * fill blocks of deviates with vector code. */
#ifndef FD_RANDOM_RANDOM_H
#define FD_RANDOM_RANDOM_H

#include <stdint.h>

#include "base/vector_math.h"
#include "model/model.h"

enum { FD_LANES = 8, FD_DRAWS = 256, FD_NORMALS = 128 };

typedef struct {
    uint64_t a[FD_LANES], b[FD_LANES], c[FD_LANES], d[FD_LANES];
} fd_generator;

/* A place among the draws of a stream, after the first. */
typedef struct {
    fd_generator block; /* as it was before it filled the block */
    size_t drawn;
} fd_bookmark;

/* An event takes one draw: an exponential wait, and a uniform coin for what happens. Memory
 * that holds a stream must come from aligned_alloc. */
typedef struct {
    _Alignas(FD_VECTOR_BYTES) double coins[FD_DRAWS];
    double waits[FD_DRAWS]; /* the last is nan, so that a loop need not watch for the end */
    double normals[FD_NORMALS];
    fd_generator generator, normal_generator;
    fd_bookmark at;
    size_t normals_drawn;
} fd_stream;

/* A key names a stream. It is built from everything that the stream may depend on. */
uint64_t fd_key_add(uint64_t key, uint64_t word);
uint64_t fd_key_add_real(uint64_t key, double value);
uint64_t fd_model_key(const fd_model *model);

/* One uniform number, for a key that needs no whole stream. */
double fd_key_uniform(uint64_t key);

void fd_stream_open(fd_stream *stream, uint64_t key);
void fd_stream_refill(fd_stream *stream);
void fd_stream_refill_normals(fd_stream *stream);

/* Goes back to an earlier `at`, so that the same draws come again. The normals do not. */
void fd_stream_rewind(fd_stream *stream, const fd_bookmark *to);

/* The index of the first of the next draws. */
static inline size_t fd_stream_peek(fd_stream *stream, size_t count)
{
    if (stream->at.drawn + count >= FD_DRAWS)
        fd_stream_refill(stream);
    return stream->at.drawn;
}

/* The same, and takes them. */
static inline size_t fd_stream_take(fd_stream *stream, size_t count)
{
    const size_t first = fd_stream_peek(stream, count);
    stream->at.drawn += count;
    return first;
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
    return stream->coins[fd_stream_take(stream, 1)];
}

static inline double fd_stream_exponential(fd_stream *stream)
{
    return stream->waits[fd_stream_take(stream, 1)];
}

static inline double fd_stream_normal(fd_stream *stream)
{
    return *fd_stream_normals(stream, 1);
}

#endif
