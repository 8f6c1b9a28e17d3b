/* The quasi-stationary distribution of a birth-death chain (Darroch and Seneta 1967, J. Appl.
 * Probab. 4:192), by inverse iteration.
 *
 * Let pi be the distribution in detailed balance on n = 1..sites, and lambda the least eigenvalue
 * of
 *
 *     bind(n) (phi(n) - phi(n + 1)) + unbind(n) (phi(n) - phi(n - 1)) = lambda phi(n), phi(0) = 0.
 *
 * A lock that has lasted long releases at the constant rate lambda, and n has the distribution pi
 * phi. If it is also known to last long after, n has the distribution mu = pi phi^2. The other
 * modes die faster by at least the gap to the next eigenvalue. They are orthogonal under pi, so by
 * Cauchy and Schwarz they hold a probability of at most exp(-gap t) / sqrt(pi(n)) at the time t
 * after a start at n. */
#define FD_UNBIND_EXP exp /* as in release 1.1.0, whose seeded runs are kept to the last digit */
#include "simulate/locked/quasi_stationary.h"

#include "model/rates.h"

/* exp(-24) = 3.8e-11 */
static const double forgetting = 24;

/* If a load speeds unbinding by more than the exponential of this, phi(1) could underflow. */
static const double most_log_speedup = 40;

/* Each round of the iteration gains the ratio of the two least eigenvalues. That is tiny in a deep
 * lock, so one that needs more rounds is too shallow. */
static const double tolerance = 1e-12;
enum { MOST_ROUNDS = 8 };

/* A bound from below on the next eigenvalue is sought from this share of k_on + k_off, which holds
 * at zero load. It is lowered by this factor until it holds. */
static const double first_guess = 0.95, lowering = 0.7;

typedef struct {
    double bind[FD_MOST_DEEP_SITES + 1], unbind[FD_MOST_DEEP_SITES + 1];
    double ratio[FD_MOST_DEEP_SITES + 1]; /* pi(n + 1) / pi(n) */
} jump_rates;

/* Returns log pi(1), since pi(1) itself underflows on some hundreds of sites. */
static double find_weights(fd_quasi_stationary *settled, const jump_rates *rates)
{
    double *weight = settled->weight, highest = 0, sum = 0;
    weight[1] = 0; /* logarithms, at first */
    for (int n = 2; n <= settled->sites; n++) {
        weight[n] = weight[n - 1] + log(rates->ratio[n - 1]);
        highest = fd_max(highest, weight[n]);
    }
    for (int n = 1; n <= settled->sites; n++) {
        weight[n] = exp(weight[n] - highest);
        sum += weight[n];
    }
    for (int n = 1; n <= settled->sites; n++)
        weight[n] /= sum;
    return -highest - log(sum);
}

/* The equation, times pi and summed from n up, is
 *
 *     unbind(n) (phi(n) - phi(n - 1)) = lambda (the sum of pi phi from n up) / pi(n).
 *
 * Solving it for the phi on the left only adds, so the tiniest lambda keeps its digits. The right
 * side can outgrow a double, and is then scaled down. Returns the largest relative change of phi.
 */
static double iterate(fd_quasi_stationary *settled, const jump_rates *rates)
{
    double rise[FD_MOST_DEEP_SITES + 1], above = 0, total = 0, scale = 1;
    for (int n = settled->sites; n >= 1; n--) {
        above = scale * settled->survival[n] + rates->ratio[n] * above;
        rise[n] = above / rates->unbind[n];
        total += rise[n];
        if (above > 1e100) {
            for (int m = n; m <= settled->sites; m++)
                rise[m] /= above;
            total /= above;
            scale /= above;
            above = 1;
        }
    }
    settled->release_rate = fd_max(scale / total, 1e-200);

    double below = 0, change = 0;
    for (int n = 1; n <= settled->sites; n++) {
        below += rise[n] / total;
        change = fd_max(change, fabs(settled->survival[n] / below - 1));
        settled->survival[n] = below;
    }
    return change;
}

/* Sturm's count: as many eigenvalues lie under a rate as elimination gives negative pivots. */
static int eigenvalues_under(double rate, const jump_rates *rates, int sites)
{
    int count = 0;
    double carried = 0;
    for (int n = sites; n >= 1; n--) {
        const double pivot = rates->bind[n] * (1 - carried) + rates->unbind[n] - rate;
        count += pivot < 0;
        carried = rates->unbind[n] / pivot;
    }
    return count;
}

bool fd_quasi_stationary_solve(fd_quasi_stationary *settled, const fd_model *model, int sites,
                               double load)
{
    if (sites > FD_MOST_DEEP_SITES ||
        !(fd_unbind_rate(model, 1, sites, load) < model->k_off * exp(most_log_speedup)))
        return false;
    jump_rates rates;
    settled->sites = sites;
    settled->survival[0] = settled->survival[sites + 1] = 0;
    for (int n = 1; n <= sites; n++) {
        rates.bind[n] = fd_bind_rate(model, n, sites);
        rates.unbind[n] = fd_unbind_rate(model, n, sites, load);
        settled->survival[n] = 1;
    }
    for (int n = 1; n <= sites; n++)
        rates.ratio[n] = n < sites ? rates.bind[n] / rates.unbind[n + 1] : 0;
    const double log_one_bound = find_weights(settled, &rates);

    for (int round = 0; iterate(settled, &rates) > tolerance; round++)
        if (round == MOST_ROUNDS)
            return false;

    double next = first_guess * (model->k_on + model->k_off);
    while (next > 2 * settled->release_rate && eigenvalues_under(next, &rates, sites) > 1)
        next *= lowering;

    /* It must forget one cross-linker, with which a lock starts and ends, and any usual number.
     * Since phi rises, the least is under both pi and mu for each of them. */
    const double log_least = fd_min(log_one_bound, -log(sites)) + 2 * log(settled->survival[1]);
    settled->forgetting_time = (forgetting - log_least / 2) / (next - settled->release_rate);
    return next > 2 * settled->release_rate;
}

static double share(const fd_quasi_stationary *settled, fd_lasting lasting, int n)
{
    return settled->weight[n] * settled->survival[n] *
           (lasting == FD_WILL_LAST ? settled->survival[n] : 1);
}

int fd_quasi_stationary_draw(const fd_quasi_stationary *settled, fd_lasting lasting, double uniform)
{
    double sum = 0;
    for (int n = 1; n <= settled->sites; n++)
        sum += share(settled, lasting, n);
    int n = 1;
    for (double left = uniform * sum; n < settled->sites && left >= share(settled, lasting, n); n++)
        left -= share(settled, lasting, n);
    return n;
}
