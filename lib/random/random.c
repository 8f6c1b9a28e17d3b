#include "random/random.h"

#include "model/changes.h"

/* The output function of SplitMix64: a bijection in which every bit moves every other. */
static FD_INLINE uint64_t scramble(uint64_t word)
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

double fd_key_uniform(uint64_t key)
{
    return fd_uniform_of(scramble(key));
}

static uint64_t add_name(uint64_t key, const char *name)
{
    for (; *name; name++)
        key = fd_key_add(key, (unsigned char)*name);
    return key;
}

/* A change that never comes leaves the key alone. */
static uint64_t add_change(uint64_t key, const fd_model *model, int change)
{
    const double t = fd_change_time(model, change);
    for (size_t i = 0; isfinite(t) && i < fd_parameter_count; i++) {
        const double value = fd_change_value(model, change, &fd_parameters[i]);
        if (!isnan(value))
            key = fd_key_add_real(add_name(fd_key_add_real(key, t), fd_parameters[i].quantity.name),
                                  value);
    }
    return key;
}

/* A published seed must give the same run in every release. So a parameter that comes after `seed`
 * in the table, as each new one must, enters the key only if it is not at its default. */
uint64_t fd_model_key(const fd_model *model)
{
    uint64_t key = model->seed;
    bool after_seed = false;
    for (size_t i = 0; i < fd_parameter_count; i++) {
        const fd_parameter *parameter = &fd_parameters[i];
        const double value = fd_model_load(model, parameter);
        if (!after_seed)
            key = fd_key_add_real(key, value);
        else if (value != parameter->initial)
            key = fd_key_add_real(add_name(key, parameter->quantity.name), value);
        after_seed |= parameter->quantity.range->kind == FD_SEED;
    }
    for (int change = 1; change <= FD_MOST_CHANGES; change++)
        key = add_change(key, model, change);
    return key;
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

FD_VECTORISED static void seed(fd_generator *generator, uint64_t word)
{
#pragma omp simd
    for (uint64_t lane = 0; lane < FD_LANES; lane++) {
        generator->a[lane] = scramble(word + 4 * lane);
        generator->b[lane] = scramble(word + 4 * lane + 1);
        generator->c[lane] = scramble(word + 4 * lane + 2);
        generator->d[lane] = scramble(word + 4 * lane + 3);
    }
}

/* Fills two arrays with uniform numbers. */
static FD_INLINE void generate(fd_generator *generator, double *a, double *b, int count)
{
    fd_generator own = *generator;
    for (int first = 0; first < count; first += FD_LANES, a += FD_LANES, b += FD_LANES) {
#pragma omp simd
        for (int lane = 0; lane < FD_LANES; lane++) {
            a[lane] = fd_uniform_of(next_bits(&own, lane));
            b[lane] = fd_uniform_of(next_bits(&own, lane));
        }
    }
    *generator = own;
}

FD_VECTORISED static void fill_draws(fd_stream *stream)
{
    stream->at.block = stream->generator;
    generate(&stream->generator, stream->coins, stream->waits, FD_DRAWS);
#pragma omp simd
    for (int i = 0; i < FD_DRAWS; i++)
        stream->waits[i] = -fd_log(stream->waits[i]);
}

/* Box and Muller (1958): a point at the radius sqrt(-2 log u) and a uniform angle has two
 * independent normal coordinates. */
FD_VECTORISED static void fill_normals(fd_stream *stream)
{
    enum { PAIRS = FD_NORMALS / 2 };
    double *x = stream->normals, *y = stream->normals + PAIRS;
    generate(&stream->normal_generator, x, y, PAIRS);
#pragma omp simd
    for (int i = 0; i < PAIRS; i++)
        x[i] = sqrt(-2 * fd_log(x[i]));
#pragma omp simd
    for (int i = 0; i < PAIRS; i++) {
        const double radius = x[i], angle = 2 * M_PI * (y[i] - 0.5);
        const double from_top = M_PI_2 - fabs(angle);
        x[i] = radius * fd_sine(from_top);
        y[i] = radius * copysign(fd_sine(M_PI_2 - fabs(from_top)), angle);
    }
}

void fd_stream_refill(fd_stream *stream)
{
    fill_draws(stream);
    stream->waits[FD_DRAWS - 1] = NAN;
    stream->at.drawn = 0;
}

void fd_stream_refill_normals(fd_stream *stream)
{
    fill_normals(stream);
    stream->normals_drawn = 0;
}

void fd_stream_open(fd_stream *stream, uint64_t key)
{
    const uint64_t word = scramble(key);
    seed(&stream->generator, word);
    seed(&stream->normal_generator, word + 4 * FD_LANES);
    stream->at.drawn = FD_DRAWS;
    stream->normals_drawn = FD_NORMALS;
}

void fd_stream_rewind(fd_stream *stream, const fd_bookmark *to)
{
    if (memcmp(&stream->at.block, &to->block, sizeof to->block) != 0) {
        stream->generator = to->block;
        fd_stream_refill(stream);
    }
    stream->at.drawn = to->drawn;
}
