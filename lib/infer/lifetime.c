/* First passage of a birth-death chain from n = 1 to 0, by its spectral expansion. With on(n) and
 * off(n) the rates of binding and unbinding, minus the generator is similar to the symmetric matrix
 * with on(n) + off(n) on the diagonal and the root of on(n) off(n + 1) beside it. If that has the
 * eigenvalues r and the unit eigenvectors v, the density of the lifetime is
 *
 *     f(t) = off(1) sum of v(1)^2 exp(-r t)
 *
 * All its terms are positive, so nothing cancels however stiff the chain is. */
#include "infer/lifetime.h"

#include <stdlib.h>

/* Beyond this, exp(-x) is 0. */
static const double vanishing = 745;

/* A rate of release below this, in units of k_off, has lost its digits to underflow. */
static const double least_rate = 1e-280;

/* A mode's part in the survival, with the slowest decay taken out so that the sum cannot vanish. */
static double surviving(const fd_mixture *mixture, int mode, double t)
{
    const double decay = (mixture->modes[mode].rate - mixture->modes[0].rate) * t;
    return mixture->modes[mode].weight * (decay == 0 ? 1 : decay > vanishing ? 0 : exp(-decay));
}

fd_survival fd_mixture_at(const fd_mixture *mixture, double t)
{
    const double slowest = mixture->modes[0].rate;
    if (mixture->count == 1)
        return (fd_survival){-slowest * t, slowest};
    double survival = 0, density = 0;
    for (int i = 0; i < mixture->count; i++) {
        const double part = surviving(mixture, i, t);
        survival += part;
        density += part * mixture->modes[i].rate;
    }
    return (fd_survival){log(survival) - slowest * t, density / survival};
}

/* A mode's part in the chance of a release within `span` after t, scaled in the same way. */
static double released_within(const fd_mixture *mixture, int mode, double t, double span)
{
    const double share = isinf(span) ? 1 : -expm1(-mixture->modes[mode].rate * span);
    return surviving(mixture, mode, t) * share;
}

/* The difference of the two survivals would cancel for a short interval or a slow rate. */
double fd_mixture_log_between(const fd_mixture *mixture, double from, double to)
{
    double sum = 0;
    for (int i = 0; i < mixture->count; i++)
        sum += released_within(mixture, i, from, to - from);
    return log(sum) - mixture->modes[0].rate * from;
}

/* Below this product of a rate and a span, the closed forms that follow cancel, and the start of
 * their series takes over. */
static const double nearly_uniform = 1e-3;

/* Of an exponential time, given that it is shorter than `span`. */
static double truncated_mean(double rate, double span)
{
    const double x = rate * span;
    if (x < nearly_uniform)
        return span * (0.5 - x / 12);
    return x < vanishing ? 1 / rate - span / expm1(x) : 1 / rate;
}

static double truncated_variance(double rate, double span)
{
    const double x = rate * span;
    if (x < nearly_uniform)
        return span * span / 12;
    return pow(rate, -2) - (x < vanishing ? pow(span / 2 / sinh(x / 2), 2) : 0);
}

/* An exponential time is the start of its frame plus an independent remainder, which is the same
 * exponential truncated at one frame. Rounding puts half a frame in place of the remainder. */
double fd_recorded_mean(const fd_mixture *mixture, const fd_measurement *event)
{
    const double window = event->max_time - event->dead_time, frame = event->frame_time;
    double chance = 0, sum = 0;
    for (int i = 0; i < mixture->count; i++) {
        const double rate = mixture->modes[i].rate;
        const double part = released_within(mixture, i, event->dead_time, window);
        chance += part;
        sum += part * (truncated_mean(rate, window) - truncated_mean(rate, frame) + frame / 2);
    }
    return sum / chance;
}

double fd_recorded_variance(const fd_mixture *mixture, const fd_measurement *event)
{
    const double rate = mixture->modes[0].rate;
    return truncated_variance(rate, event->max_time - event->dead_time) -
           truncated_variance(rate, event->frame_time);
}

/* Newton's method. The log survival of a mixture is convex, so no step goes too far. */
double fd_mixture_time_of(const fd_mixture *mixture, double log_survival, double from)
{
    double t = from;
    for (int i = 0; i < 1000; i++) {
        const fd_survival here = fd_mixture_at(mixture, t);
        const double excess = here.log_survival - log_survival;
        if (!(excess > 1e-6 * (1 - log_survival) && here.hazard > 0))
            break;
        t += excess / here.hazard;
    }
    return t;
}

fd_status fd_mixtures_init(fd_mixtures *mixtures, int most_sites)
{
    const size_t size = (size_t)most_sites;
    *mixtures = (fd_mixtures){.modes = calloc(FD_BATCH * size, sizeof *mixtures->modes),
                              .rows = calloc(size, sizeof *mixtures->rows)};
    if (!mixtures->modes || !mixtures->rows)
        return FD_ENOMEM;
    for (size_t k = 0; k < FD_BATCH; k++)
        mixtures->solved[k].modes = mixtures->modes + k * size;
    return FD_OK;
}

void fd_mixtures_free(fd_mixtures *mixtures)
{
    free(mixtures->modes);
    free(mixtures->rows);
    *mixtures = (fd_mixtures){0};
}

void fd_mixtures_start(fd_mixtures *mixtures, const fd_sample *sample, const fd_model *model)
{
    mixtures->sample = sample;
    mixtures->model = model;
    mixtures->first = mixtures->end = 0;
}

/* The rows run from the full lock down to n = 1, in units of k_off. Spare places in the batch
 * repeat the last condition. */
static void fill_rows(fd_mixtures *mixtures, const fd_condition *conditions, size_t count)
{
    const fd_model *model = mixtures->model;
    const int sites = conditions->sites;
    for (int bound = sites; bound > 0; bound--) {
        fd_qd_pair *row = &mixtures->rows[sites - bound].given;
        const double on = bound > 1 ? fd_bind_rate(model, bound - 1, sites) / model->k_off : 0;
        for (size_t k = 0; k < FD_BATCH; k++) {
            row->e[k] = on;
            row->q[k] = k < count
                            ? fd_unbind_rate(model, bound, sites, conditions[k].load) / model->k_off
                            : row->q[count - 1];
        }
    }
}

static void read_modes(const fd_qd_row *rows, size_t k, double k_off, fd_mixture *mixture)
{
    const double last_off = rows[mixture->count - 1].given.q[k];
    fd_mode *modes = mixture->modes;
    for (int i = 0; i < mixture->count; i++) {
        const double rate = rows[i].eigenvalue[k];
        const fd_mode mode = {k_off * rate, last_off * rows[i].last_share[k] / rate};
        const bool slowest = i == 0 || mode.rate < modes[0].rate;
        modes[i] = modes[0];
        modes[slowest ? 0 : i] = mode;
    }

    /* A lock too strong for a double never opens. It has the weight that the other modes leave. */
    if (modes[0].rate / k_off < least_rate) {
        modes[0].weight = 1;
        for (int i = 1; i < mixture->count; i++)
            modes[0].weight = fd_plus(modes[0].weight - modes[i].weight);
    }
}

static void solve_from(fd_mixtures *mixtures, size_t first)
{
    const fd_sample *sample = mixtures->sample;
    const fd_condition *conditions = &sample->conditions[first];
    const int sites = conditions->sites;
    size_t count = 1;
    while (count < FD_BATCH && first + count < sample->condition_count &&
           conditions[count].sites == sites)
        count++;
    mixtures->first = first;
    mixtures->end = first + count;

    bool converged = false;
    if (sites > 1) {
        fill_rows(mixtures, conditions, count);
        converged = fd_dqds(mixtures->rows, sites);
    }
    for (size_t k = 0; k < count; k++) {
        fd_mixture *mixture = &mixtures->solved[k];
        mixture->count = converged ? sites : 1;
        if (converged)
            read_modes(mixtures->rows, k, mixtures->model->k_off, mixture);
        else if (sites == 1)
            mixture->modes[0] =
                (fd_mode){fd_release_rate(mixtures->model, sample->law, conditions[k].load), 1};
        else
            mixture->modes[0] = (fd_mode){NAN, NAN};
    }
}

const fd_mixture *fd_mixtures_get(fd_mixtures *mixtures, size_t condition)
{
    if (condition < mixtures->first || condition >= mixtures->end)
        solve_from(mixtures, condition);
    return &mixtures->solved[condition - mixtures->first];
}
