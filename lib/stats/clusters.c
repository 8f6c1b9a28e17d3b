/* The ratio estimator for clusters of unequal size (Cochran, Sampling Techniques, 3rd ed., 1977).
 * With R independent clusters of sizes n_r and means m_r, and N the sum of the n_r:
 *
 *     m = sum(n_r m_r) / N        sem^2 = R / (R - 1) sum(n_r^2 (m_r - m)^2) / N^2
 *
 * For equal sizes that is the usual error of the mean of the m_r. */
#include "stats/clusters.h"

#include <math.h>

/* As in moments.c, so that no square overflows or vanishes. */
static const double growth = 0x1p300;

/* Adds `count` clusters of equal size, whose common mean has the error `sem`. */
static inline void add_equal(fd_clusters *all, double count, double size, double mean, double sem)
{
    if (all->count == 0)
        *all = (fd_clusters){.origin = mean, .per_unit = 0x1p900};
    const double magnitude = fabs(mean) / 2 + sem / 2;
    while (magnitude * all->per_unit > growth && isfinite(magnitude)) {
        all->per_unit /= growth;
        all->size_d /= growth;
        all->w_d /= growth;
        all->w_dd /= growth * growth;
    }

    const double d = mean * all->per_unit - all->origin * all->per_unit;
    const double error = sem * all->per_unit, w = size * size / count;
    all->count += count;
    all->size += size;
    all->size_d += size * d;
    all->w += w;
    all->w_d += w * d;
    all->w_dd += w * (d * d + (count - 1) * error * error);
}

void fd_clusters_add(fd_clusters *all, fd_cluster one)
{
    if (one.size > 0)
        add_equal(all, 1, one.size, one.total / one.size, 0);
}

/* A summary does not say how many clusters it had, but any count above 1 leaves the pooled variance
 * without bias: it only shares the weight between the errors of the samples and the scatter of
 * their means. One cluster a value makes it exact where the values are independent. */
void fd_clusters_pool(fd_clusters *all, double size, double mean, double sem)
{
    if (size > 0)
        add_equal(all, isnan(sem) ? 1 : size, size, mean, isnan(sem) ? 0 : sem);
}

double fd_clusters_mean(const fd_clusters *all)
{
    return all->count > 0 ? all->origin + all->size_d / all->size / all->per_unit : NAN;
}

double fd_clusters_sem(const fd_clusters *all)
{
    if (all->count < 2 || !isfinite(all->size_d))
        return NAN;
    const double d = all->size_d / all->size;
    const double squares = fmax(all->w_dd - 2 * d * all->w_d + d * d * all->w, 0);
    return sqrt(squares * all->count / (all->count - 1)) / all->size / all->per_unit;
}
