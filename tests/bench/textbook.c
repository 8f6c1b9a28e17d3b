#include "textbook.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static const double kT = 4.1, eta = 0.001, spacing = 10, length = 2000, x_slip = 0.5;
static const double v_solution = 1.6e-3, v_bound = 3.5e-6;
static const double heads = 10, head_on = 0.2, head_off = 1.7, duty = 0.1, k_head = 0.5;
static const double step = 5, v_walk = 10, f_stall = 24, alpha = 0.2, beta = 0.2;
static const double x_catch = 2.5, catch_floor = 0.1;
static const double time_step = 1e-4;

typedef enum { BIND, UNBIND, ATTACH, DETACH, STEP, REACTIONS } reaction;

typedef struct {
    textbook_point point;
    double k_on, attach, detach0;
    double left, right; /* how far each filament has moved inwards */
    int bound;
    bool attached;
    double rest, stiffness;
} dipole;

static dipole dipole_at(textbook_point point)
{
    const double attach = heads * head_on;
    return (dipole){.point = point,
                    .k_on = point.k_off * v_bound / v_solution * exp(point.epsilon),
                    .attach = attach,
                    .detach0 = attach / (pow(1 + head_on / head_off, heads) - 1)};
}

static double overlap(const dipole *d)
{
    return d->left + d->right;
}

static double sites(const dipole *d)
{
    return floor(fmin(fmax(overlap(d), 0), length) / spacing);
}

static double pull(const dipole *d)
{
    return d->attached ? d->stiffness * (d->rest - overlap(d)) : 0;
}

static double unbind_rate(const dipole *d, double load)
{
    return d->bound ? d->point.k_off * d->bound * exp(load * x_slip / (d->bound * kT)) : 0;
}

static double find_rates(const dipole *d, double rates[REACTIONS])
{
    const double force = pull(d), resisting = fmax(force, 0);
    const double engaged = fmin(heads, duty * heads + beta * fabs(force));
    const double hill = (f_stall - resisting) / (f_stall + resisting / alpha);
    rates[BIND] = d->k_on * (sites(d) - d->bound);
    rates[UNBIND] = unbind_rate(d, fabs(force + fabs(d->point.k_tether * overlap(d) / 2)));
    rates[ATTACH] = d->attached ? 0 : d->attach;
    rates[DETACH] =
        d->attached ? d->detach0 * fmax(catch_floor, exp(-fabs(force) * x_catch / (engaged * kT)))
                    : 0;
    rates[STEP] = d->attached && d->point.motor ? fmax(0, 2 * v_walk / step * hill) : 0;
    return rates[BIND] + rates[UNBIND] + rates[ATTACH] + rates[DETACH] + rates[STEP];
}

/* REACTIONS if `pick` lies beyond them all. */
static reaction choose(const double rates[REACTIONS], double pick)
{
    int chosen = 0;
    while (chosen < REACTIONS && pick >= rates[chosen])
        pick -= rates[chosen++];
    return (reaction)chosen;
}

static void react(dipole *d, reaction chosen)
{
    if (chosen == BIND && d->bound < sites(d)) {
        d->bound++;
        d->left = d->right = overlap(d) / 2;
    } else if (chosen == UNBIND) {
        d->bound--;
    } else if (chosen == ATTACH) {
        d->attached = true;
        d->rest = overlap(d);
        d->stiffness = d->point.motor ? k_head * duty * heads / 2 : 0;
    } else if (chosen == DETACH) {
        d->attached = false;
    } else if (chosen == STEP) {
        d->rest = fmin(d->rest + step, length);
    }
}

static void euler_maruyama(dipole *d, double time, gsl_rng *rng)
{
    const double full_kick = sqrt(2 * kT * time_step / eta);
    while (time > 0) {
        const double dt = time < time_step ? time : time_step;
        const double kick = time < time_step ? sqrt(2 * kT * dt / eta) : full_kick;
        const double force = pull(d), mobility = dt / eta;
        d->left +=
            (force - d->point.k_tether * d->left) * mobility + gsl_ran_gaussian_ziggurat(rng, kick);
        d->right += (force - d->point.k_tether * d->right) * mobility +
                    gsl_ran_gaussian_ziggurat(rng, kick);
        time -= dt;
    }
}

double textbook_frozen_overlap(textbook_point point, double end, gsl_rng *rng)
{
    dipole d = dipole_at(point);
    double rates[REACTIONS], t = 0;
    for (;;) {
        const double total = find_rates(&d, rates);
        const double wait = -log(gsl_rng_uniform_pos(rng)) / total;
        if (d.bound == 0)
            euler_maruyama(&d, fmin(wait, end - t), rng);
        t += wait;
        if (t > end)
            return overlap(&d);
        react(&d, choose(rates, gsl_rng_uniform(rng) * total));
    }
}

static void gaussian_move(dipole *d, double time, gsl_rng *rng)
{
    const double motor = d->attached ? 2 * d->stiffness : 0, k = d->point.k_tether + motor;
    const double mean = motor * d->rest / k, decay = exp(-k * time / eta);
    const double noise = gsl_ran_gaussian_ziggurat(rng, sqrt(2 * kT / k * (1 - decay * decay)));
    d->left = d->right = (mean + (overlap(d) - mean) * decay + noise) / 2;
}

double textbook_exact_overlap(textbook_point point, double end, gsl_rng *rng)
{
    dipole d = dipole_at(point);
    const double most = d.k_on * length / spacing + d.attach + d.detach0 + 2 * v_walk / step;
    double rates[REACTIONS], t = 0;
    for (;;) {
        const double total = d.bound ? find_rates(&d, rates) : most;
        const double wait = gsl_ran_exponential(rng, 1 / total);
        if (d.bound == 0) {
            gaussian_move(&d, fmin(wait, end - t), rng);
            find_rates(&d, rates);
        }
        t += wait;
        if (t > end)
            return overlap(&d);
        react(&d, choose(rates, gsl_rng_uniform(rng) * total));
    }
}

double textbook_release_time(textbook_point point, int sites, double load, int bound, gsl_rng *rng)
{
    dipole d = dipole_at(point);
    double t = 0;
    for (d.bound = bound; d.bound > 0;) {
        const double on = d.k_on * (sites - d.bound), total = on + unbind_rate(&d, load);
        t += gsl_ran_exponential(rng, 1 / total);
        d.bound += gsl_rng_uniform(rng) * total < on ? 1 : -1;
    }
    return t;
}
