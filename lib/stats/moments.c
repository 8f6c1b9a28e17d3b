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

/* Adds all but S_n. Halves keep a difference within range. */
static inline void combine(fd_moments *moments, uint64_t count, double mean, double min, double max)
{
    if (moments->count == 0)
        *moments = (fd_moments){0, isfinite(mean) ? mean : 0, 0x1p900, 0, 0, min, max};
    const double half_gap = mean / 2 - moments->origin / 2, size = fabs(half_gap);
    if (size * moments->per_unit > growth)
        grow_unit(moments, size);

    const double before = (double)(int64_t)moments->count, added = (double)(int64_t)count;
    const double gap = 2 * (half_gap * moments->per_unit);
    const double imbalance = before * gap - moments->sum;
    if (before > 0)
        moments->squares += imbalance * imbalance * added / (before * (before + added));
    moments->sum += added * gap;
    moments->count += count;
    moments->min = min < moments->min ? min : moments->min;
    moments->max = max > moments->max ? max : moments->max;
}

void fd_moments_add(fd_moments *moments, double value)
{
    combine(moments, 1, value, value, value);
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
