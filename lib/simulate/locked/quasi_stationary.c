/* The quasi-stationary law of a birth-death chain (Darroch and Seneta 1967, J. Appl. Probab.
 * 4:192), by inverse iteration.
 *
 * Let pi be the law in detailed balance on n = 1..sites, and lambda the least eigenvalue of
 *
 *     bind(n) (phi(n) - phi(n + 1)) + unbind(n) (phi(n) - phi(n - 1)) = lambda phi(n), phi(0) = 0.
 *
 * A lock that has lasted long releases at the constant rate lambda, and n has the law pi phi. If
 * it is also known to last long after, n has the law mu = pi phi^2. The other modes die faster by
 * at least the gap to the next eigenvalue. They are orthogonal under pi, so by Cauchy and Schwarz
 * they hold a probability of at most exp(-gap t) / sqrt(pi(n)) at the time t after a start at n. */
#include "simulate/locked/quasi_stationary.h"

#include "model/rates.h"

/* exp(-24) = 3.8e-11 */
static const double forgetting = 24;

typedef struct {
    double bind[FD_MOST_LEAP_SITES + 1], unbind[FD_MOST_LEAP_SITES + 1];
    double ratio[FD_MOST_LEAP_SITES + 1]; /* pi(n + 1) / pi(n) */
} jump_rates;

/* Returns log pi(1), since pi(1) itself underflows on some hundreds of sites. */
static double find_weights(fd_quasi_stationary *law, const jump_rates *rates)
{
    double *weight = law->weight, highest = 0, sum = 0;
    weight[1] = 0; /* logarithms, at first */
    for (int n = 2; n <= law->sites; n++) {
        weight[n] = weight[n - 1] + log(rates->ratio[n - 1]);
        highest = fd_max(highest, weight[n]);
    }
    for (int n = 1; n <= law->sites; n++) {
        weight[n] = exp(weight[n] - highest);
        sum += weight[n];
    }
    for (int n = 1; n <= law->sites; n++)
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
static double iterate(fd_quasi_stationary *law, const jump_rates *rates)
{
    double rise[FD_MOST_LEAP_SITES + 1], above = 0, total = 0, scale = 1;
    for (int n = law->sites; n >= 1; n--) {
        above = scale * law->survival[n] + rates->ratio[n] * above;
        rise[n] = above / rates->unbind[n];
        total += rise[n];
        if (above > 1e100) {
            for (int m = n; m <= law->sites; m++)
                rise[m] /= above;
            total /= above;
            scale /= above;
            above = 1;
        }
    }
    law->release_rate = fd_max(scale / total, 1e-200);

    double below = 0, change = 0;
    for (int n = 1; n <= law->sites; n++) {
        below += rise[n] / total;
        change = fd_max(change, fabs(law->survival[n] / below - 1));
        law->survival[n] = below;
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

bool fd_quasi_stationary_solve(fd_quasi_stationary *law, const fd_model *model, int sites,
                               double load)
{
    /* Under a greater load phi(1) could underflow. */
    if (sites > FD_MOST_LEAP_SITES || !(fd_slip_exponent(model, 1, sites, load) < 40))
        return false;
    jump_rates rates;
    law->sites = sites;
    law->survival[0] = law->survival[sites + 1] = 0;
    for (int n = 1; n <= sites; n++) {
        rates.bind[n] = fd_bind_rate(model, n, sites);
        rates.unbind[n] = fd_unbind_rate(model, n, sites, load);
        law->survival[n] = 1;
    }
    for (int n = 1; n <= sites; n++)
        rates.ratio[n] = n < sites ? rates.bind[n] / rates.unbind[n + 1] : 0;
    const double log_one_bound = find_weights(law, &rates);

    /* Each round gains the ratio of the two least eigenvalues, which is tiny in a deep lock. */
    for (int round = 0; iterate(law, &rates) > 1e-12; round++)
        if (round == 8)
            return false;

    /* At zero load the next eigenvalue is above k_on + k_off. */
    double next = 0.95 * (model->k_on + model->k_off);
    while (next > 2 * law->release_rate && eigenvalues_under(next, &rates, sites) > 1)
        next *= 0.7;

    /* It must forget one cross-linker, with which a lock starts and ends, and any usual number.
     * Since phi rises, the least is under both pi and mu for each of them. */
    const double log_least = fd_min(log_one_bound, -log(sites)) + 2 * log(law->survival[1]);
    law->forgetting_time = (forgetting - log_least / 2) / (next - law->release_rate);
    return next > 2 * law->release_rate;
}

static double share(const fd_quasi_stationary *law, fd_lasting lasting, int n)
{
    return law->weight[n] * law->survival[n] * (lasting == FD_WILL_LAST ? law->survival[n] : 1);
}

int fd_quasi_stationary_draw(const fd_quasi_stationary *law, fd_lasting lasting, double uniform)
{
    double sum = 0;
    for (int n = 1; n <= law->sites; n++)
        sum += share(law, lasting, n);
    int n = 1;
    for (double left = uniform * sum; n < law->sites && left >= share(law, lasting, n); n++)
        left -= share(law, lasting, n);
    return n;
}
