#include "simulate/random.h"

#include <gsl/gsl_math.h>
#include <string.h>

/* Where the tails start: the values for which the last of 1024 layers ends at density 1. */
static const double exponential_tail = 9.256164544265545;
static const double normal_tail = 4.038849846109505;

static double exponential_density(double x)
{
    return exp(-x);
}

static double exponential_width(double density)
{
    return -log(density);
}

static double normal_density(double x)
{
    return exp(-x * x / 2);
}

static double normal_width(double density)
{
    return sqrt(-2 * log(density));
}

static void stack_layers(fd_ziggurat *ziggurat, double tail, double tail_height, double tail_area,
                         double (*width_at)(double density))
{
    const double area = tail * tail_height + tail_area;
    ziggurat->width[0] = area / tail_height;
    ziggurat->height[0] = 0;
    ziggurat->width[1] = tail;
    ziggurat->height[1] = tail_height;
    for (int i = 2; i < FD_LAYERS; i++) {
        ziggurat->height[i] = ziggurat->height[i - 1] + area / ziggurat->width[i - 1];
        ziggurat->width[i] = width_at(ziggurat->height[i]);
    }
    ziggurat->width[FD_LAYERS] = 0;
    ziggurat->height[FD_LAYERS] = 1;
}

void fd_ziggurats_init(fd_ziggurats *ziggurats)
{
    stack_layers(&ziggurats->exponential, exponential_tail, exponential_density(exponential_tail),
                 exp(-exponential_tail), exponential_width);
    stack_layers(&ziggurats->normal, normal_tail, normal_density(normal_tail),
                 sqrt(M_PI / 2) * erfc(normal_tail / M_SQRT2), normal_width);
}

static double height_in(const fd_ziggurat *ziggurat, uint64_t layer, fd_stream *stream)
{
    const double *height = &ziggurat->height[layer];
    return height[0] + fd_random_uniform(stream) * (height[1] - height[0]);
}

double fd_exponential_edge(const fd_ziggurats *ziggurats, uint64_t layer, double x, uint64_t key)
{
    fd_stream stream = fd_stream_open(key);
    if (layer == 0)
        return exponential_tail - log1p(-fd_random_uniform(&stream));
    if (height_in(&ziggurats->exponential, layer, &stream) < exponential_density(x))
        return x;
    return fd_random_exponential(&stream, ziggurats);
}

double fd_normal_edge(const fd_ziggurats *ziggurats, uint64_t layer, double x, uint64_t key)
{
    fd_stream stream = fd_stream_open(key);
    if (layer == 0) {
        /* Rejection from an exponential tail. */
        double excess;
        do
            excess = fd_random_exponential(&stream, ziggurats) / normal_tail;
        while (2 * fd_random_exponential(&stream, ziggurats) < excess * excess);
        return copysign(normal_tail + excess, x);
    }
    if (height_in(&ziggurats->normal, layer, &stream) < normal_density(x))
        return x;
    return fd_random_normal(&stream, ziggurats);
}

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
    uint64_t word;
    memcpy(&word, &value, sizeof word);
    return fd_key_add(key, word);
}

uint64_t fd_model_key(const fd_model *model)
{
    uint64_t key = model->seed;
    for (size_t i = 0; i < fd_parameter_count; i++)
        key = fd_key_add_real(key, fd_model_load(model, &fd_parameters[i]));
    return key;
}

fd_stream fd_stream_open(uint64_t key)
{
    const uint64_t base = scramble(key);
    return (fd_stream){scramble(base), scramble(base + 1), scramble(base + 2), scramble(base + 3)};
}
