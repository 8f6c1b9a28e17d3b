/* The pairwise update of Chan, Golub and LeVeque (The American Statistician 37:242, 1983). Two
 * samples of m and n values, whose means differ by d, have the sum of squared deviations
 *
 *     S = S_m + S_n + d^2 m n / (m + n) */
#include "stats/moments.h"

#include <math.h>

/* The unit starts tiny, and grows by this power of two, which rounds nothing. */
static const double growth = 0x1p300;

static void grow_unit(fd_moments *moments, double size)
{
    while (isfinite(size) && size * moments->per_unit > growth) {
        moments->per_unit /= growth;
        moments->sum /= growth;
        moments->squares /= growth * growth;
    }
}

/* Halves keep a difference within range. */
static double half_gap_to(const fd_moments *moments, double mean)
{
    return mean / 2 - moments->origin / 2;
}

/* Adds all but S_n, once the origin and the unit are fit for it. */
static inline void update(fd_moments *moments, uint64_t count, double mean, double min, double max)
{
    const double before = (double)(int64_t)moments->count, added = (double)(int64_t)count;
    const double gap = 2 * (half_gap_to(moments, mean) * moments->per_unit);
    const double imbalance = before * gap - moments->sum;
    if (moments->count > 0)
        moments->squares += imbalance * imbalance * added / (before * (before + added));
    moments->sum += added * gap;
    moments->count += count;
    moments->min = min < moments->min ? min : moments->min;
    moments->max = max > moments->max ? max : moments->max;
}

static void combine(fd_moments *moments, uint64_t count, double mean, double min, double max)
{
    if (moments->count == 0)
        *moments = (fd_moments){0, isfinite(mean) ? mean : 0, 0x1p900, 0, 0, min, max};
    grow_unit(moments, fabs(half_gap_to(moments, mean)));
    update(moments, count, mean, min, max);
}

void fd_moments_add(fd_moments *moments, double value)
{
    combine(moments, 1, value, value, value);
}

void fd_moments_add_each(fd_moments *samples, const double *values, size_t count)
{
    for (fd_moments *sample = samples; sample < samples + count; sample++) {
        const double value = *values++;
        if (sample->count > 0 && fabs(half_gap_to(sample, value) * sample->per_unit) <= growth)
            update(sample, 1, value, value, value);
        else if (!isnan(value))
            fd_moments_add(sample, value);
    }
}

void fd_moments_pool(fd_moments *moments, uint64_t count, double mean, double sd, double min,
                     double max)
{
    if (count > 0)
        combine(moments, count, mean, min, max);
    if (count > 1 && isfinite(mean)) {
        grow_unit(moments, sd);
        moments->squares += (double)(count - 1) * pow(sd * moments->per_unit, 2);
    }
}

double fd_moments_mean(const fd_moments *moments)
{
    const double half_gap = moments->sum / (double)moments->count / 2 / moments->per_unit;
    return moments->count > 0 ? 2 * (moments->origin / 2 + half_gap) : NAN;
}

double fd_moments_sd(const fd_moments *moments)
{
    return moments->count > 1 && isfinite(moments->sum)
               ? sqrt(moments->squares / (double)(moments->count - 1)) / moments->per_unit
               : NAN;
}

double fd_moments_sem(const fd_moments *moments)
{
    return fd_moments_sd(moments) / sqrt((double)moments->count);
}
