#include "stats/moments.h"

#include <math.h>

/* The update of Chan, Golub and LeVeque, which for one value is Welford's. */
static inline void combine(fd_moments *moments, uint64_t count, double mean, long double squares,
                           double min, double max)
{
    const int64_t before = (int64_t)moments->count;
    moments->count += count;
    if (before == 0 || min < moments->min)
        moments->min = min;
    if (before == 0 || max > moments->max)
        moments->max = max;

    if (isfinite(mean) && isfinite(moments->min) && isfinite(moments->max)) {
        const long double gap = mean - moments->mean;
        const long double shift = gap * (int64_t)count / (int64_t)moments->count;
        moments->mean += shift;
        moments->squares += squares + gap * shift * before;
    } else {
        moments->mean += mean; /* stays infinite, unless both signs occur */
        moments->squares = NAN;
    }
}

void fd_moments_add(fd_moments *moments, double value)
{
    combine(moments, 1, value, 0, value, value);
}

void fd_moments_pool(fd_moments *moments, uint64_t count, double mean, double sd, double min,
                     double max)
{
    const long double squares = count > 1 ? (long double)sd * sd * (long double)(count - 1) : 0;
    if (count > 0)
        combine(moments, count, mean, squares, isnan(min) ? mean : min, isnan(max) ? mean : max);
}

double fd_moments_mean(const fd_moments *moments)
{
    return moments->count > 0 ? (double)moments->mean : NAN;
}

double fd_moments_sd(const fd_moments *moments)
{
    return moments->count > 1 ? (double)sqrtl(moments->squares / (long double)(moments->count - 1))
                              : NAN;
}

double fd_moments_sem(const fd_moments *moments)
{
    return fd_moments_sd(moments) / sqrt((double)moments->count);
}
