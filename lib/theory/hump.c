/* With S sites, w(n) = binomial(S, n) odds^n exp(-the slip exponents of 1 to n). A load can make
 * the weights fall at first, but they have at most one hump. */
#include "theory/hump.h"

#include <gsl/gsl_sf_gamma.h>

#include "model/rates.h"

double fd_log_weight(const fd_fixed_lock *lock, int n)
{
    /* The rising factorial keeps its digits where n is far below S; ln S! would lose them. */
    const double ways = gsl_sf_lnpoch(lock->sites - n + 1, n) - gsl_sf_lnfact((unsigned)n);
    return ways + n * log(lock->model->odds) -
           fd_slip_exponent_sum(lock->model, n, lock->sites, lock->load);
}

/* Let c be the slip exponent of one cross-linker that bears the whole load. The log ratio is
 * ln(odds (S - n + 1) / n) - c / n. Its slope is 0 at n = c (S + 1) / (S + 1 + c), and it falls
 * from there on, so bisection finds where it turns negative. */
int fd_weight_peak(const fd_fixed_lock *lock)
{
    const double c = lock->model->slip == FD_SLIP_BOUND
                         ? fd_slip_exponent(lock->model, 1, lock->sites, lock->load)
                         : 0;
    const double steepest = (lock->sites + 1) / (1 + (lock->sites + 1) / c);
    int rising = (int)fmin(fmax(steepest, 1), lock->sites), falling = lock->sites + 1;
    if (rising < lock->sites && fd_log_weight_ratio(lock, rising + 1) > 0)
        rising++;
    if (!(fd_log_weight_ratio(lock, rising) > 0))
        return 0;
    while (falling - rising > 1) {
        const int middle = rising + (falling - rising) / 2;
        *(fd_log_weight_ratio(lock, middle) > 0 ? &rising : &falling) = middle;
    }
    return rising;
}

/* The hump is smooth, so every h-th weight, times h, gives the same sum. By Poisson's summation
 * formula, a Gaussian of deviation s is then off by a share of 2 exp(-2 (pi s / h)^2), which for
 * h = s / 3 is far below rounding. The binomial's own s is used, since a load only widens it. */
double fd_log_hump_weight(const fd_fixed_lock *lock, int peak)
{
    const double deviation = sqrt(peak * (1 - (double)peak / lock->sites));
    const int stride = (int)fmax(deviation / 3, 1);
    const double top = fd_log_weight(lock, peak);
    double sum = 1;
    for (int step = -stride; step <= stride; step += 2 * stride) {
        double height = 0;
        for (int n = peak + step; n >= 1 && n <= lock->sites && height > -FD_NEGLIGIBLE;
             n += step) {
            height = fd_log_weight(lock, n) - top;
            sum += exp(height);
        }
    }
    return top + log(sum * stride);
}
